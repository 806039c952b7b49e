// Tells what kind of file the user has opened, and reads it. Files are read in the browser, and sent nowhere.
import { MAX_HERD_FILE_BYTES } from "../../herd/files/limits.js";
import { MAGIC, MAX_MEMORY } from "../../image/store/format.js";
import type { CodePage } from "../../text/codepages.js";
import { decodeText } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import type { HerdRole } from "../protocol.js";
import type { HerdBlob } from "../worker/builder.js";
import { ask } from "./notices.js";

const MAX_TEXT_BYTES = 8_000_000;
/** More than any image has, with its checksums. */
const MAX_IMAGE_BYTES = 2 * MAX_MEMORY;
const SNIFFED_BYTES = 8192;

/** In the order in which they are taken: the later ones belong to the program. */
export const KINDS = ["image", "program", "globals", "table", "log", "scenario"] as const;
export type Kind = (typeof KINDS)[number];

function isScenario(start: string): boolean {
  try {
    return parseScenario(start.slice(0, start.lastIndexOf("\n") + 1 || undefined), "").length > 0;
  } catch {
    return false;
  }
}

/** Programs, scenarios and herd files are all often called .txt, so they are told apart by their start. */
async function kindOf(file: File, herdRole: HerdRole | undefined): Promise<Kind> {
  const name = file.name.toLowerCase();
  const bytes = new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer());
  if (name.endsWith(".img") || MAGIC.every((byte, at) => bytes[at] === byte)) return "image";
  if (/^global (in|out)\b/.test(name)) return "globals";
  const start = new TextDecoder().decode(bytes).replace(/[\0\ufffd]/g, "");
  if (name.endsWith(".hds") || /^\s*(?:\/\/.*[\r\n]\s*)*HEADER[ \t]*[\r\n]/.test(start)) return "program";
  if (/scenario/.test(name) || isScenario(start)) return "scenario";
  return herdRole ?? (/(?<![a-z])(log|events?)(?![a-z])/.test(name) ? "log" : "table");
}

/** @param herdRole what a single herd file is for, if the user has said */
export async function sortFiles(files: readonly File[], herdRole?: HerdRole): Promise<Partial<Record<Kind, File>>> {
  const kinds = await Promise.all(files.map((file) => kindOf(file, files.length === 1 ? herdRole : undefined)));
  const twice = kinds.find((kind, at) => kinds.indexOf(kind) !== at);
  if (twice) throw new InputError(`Two of these files look like the ${twice}: open them one at a time.`);
  return Object.fromEntries(kinds.map((kind, at) => [kind, files[at]]));
}

function refuseLarge({ name, size }: File, limit: number): void {
  if (size > limit)
    throw new InputError(`${name} is larger than the limit of ${limit.toLocaleString("en")} bytes for such a file.`);
}

/** Asks the user for the code page if the text does not settle it. */
export async function readText(file: File, codepage?: CodePage): Promise<{ text: string; codepage?: CodePage }> {
  refuseLarge(file, MAX_TEXT_BYTES);
  try {
    const { text, encoding } = decodeText(new Uint8Array(await file.arrayBuffer()), { file: file.name, codepage });
    return { text, codepage: typeof encoding === "number" ? encoding : codepage };
  } catch (error) {
    const [first]: readonly FileDiagnostic[] = error instanceof InputError ? error.diagnostics : [];
    const text = "The file is not Unicode, and one of its words can be read in several ways. Which is right?";
    const choice =
      first?.choices && (await ask({ title: `The code page of ${file.name}`, text, choices: first.choices }));
    if (!choice) throw error;
    return readText(file, choice.value as CodePage);
  }
}

/** A `File` cannot be read once it has changed on disk, so the page keeps a copy. */
export async function copyOf(file: File, kind: Kind = "table"): Promise<HerdBlob> {
  refuseLarge(file, kind === "image" ? MAX_IMAGE_BYTES : MAX_HERD_FILE_BYTES);
  return { name: file.name, blob: await new Response(file.stream()).blob(), version: `opened ${Date.now()}` };
}
