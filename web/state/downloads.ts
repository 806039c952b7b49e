import type { ExportOptions } from "../../herd/files/export.js";
import { type HerdRole, WORK_PAGE } from "../protocol.js";
import { wanted } from "./build.js";
import { saveFile } from "./files.js";
import { handOver } from "./given.js";
import { warn } from "./notices.js";
import { source, stem } from "./project.js";
import { reader } from "./reader.js";

export function downloadProgram(): void {
  saveFile(source.peek().file, source.peek().text);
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
  reader.file(what).then((bytes) => saveFile(names[what], bytes), warn);
}

export function downloadRecords(role: HerdRole, options: ExportOptions): void {
  reader.exported(role, options).then(({ bytes, warnings }) => {
    saveFile(`${stem.peek()}-${role}.${options.format}`, bytes);
    for (const warning of warnings) warn(warning);
  }, warn);
}

export function downloadScenario(): void {
  const name = `${stem.peek()}-scenario.txt`;
  const heading = `# Replay with: hds run ${stem.peek()}.img --script ${name}`.replace(/\p{Cc}/gu, " ");
  const withHeading = (lines: string[]): string[] => (lines[0] === heading ? lines : [heading, ...lines]);
  reader.scenario().then((lines) => saveFile(name, `${withHeading(lines).join("\n")}\n`), warn);
}

/** The work view gets the program and its herd files, without what was tried in the simulator. */
export function openInWorkView(): void {
  handOver(wanted.peek()).then(() => location.assign(WORK_PAGE), warn);
}
