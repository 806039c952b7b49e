import type { ExportOptions } from "../../herd/files/export.js";
import type { HerdRole } from "../protocol.js";
import { warn } from "./notices.js";
import { source, stem } from "./project.js";
import { reader } from "./reader.js";

/** The browser has read the address long before. */
const ADDRESS_KEPT_MS = 60_000;

function save(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_KEPT_MS);
}

export function downloadProgram(): void {
  save(source.peek().file, source.peek().text);
}

export function downloadFile(what: Parameters<typeof reader.file>[0]): void {
  const name = stem.peek();
  const names = {
    built: `${name}.img`,
    saved: `${name}-after.img`,
    globals: "global out.txt",
    serial: `${name}-serial.txt`,
    picture: `${name}-lcd.png`,
  };
  reader.file(what).then((bytes) => save(names[what], bytes), warn);
}

export function downloadRecords(role: HerdRole, options: ExportOptions): void {
  reader.exported(role, options).then(({ bytes, warnings }) => {
    save(`${stem.peek()}-${role}.${options.format}`, bytes);
    for (const warning of warnings) warn(warning);
  }, warn);
}

export function downloadScenario(): void {
  const name = `${stem.peek()}-scenario.txt`;
  const heading = `# Replay with: hds run ${stem.peek()}.img --script ${name}`.replace(/\p{Cc}/gu, " ");
  const withHeading = (lines: string[]): string[] => (lines[0] === heading ? lines : [heading, ...lines]);
  reader.scenario().then((lines) => save(name, `${withHeading(lines).join("\n")}\n`), warn);
}
