// Files that are dropped on the page or chosen in it. They are read here, and sent nowhere.

import { GLOBALS_FILE } from "../../compiler/check/entries.js";
import { MAX_HERD_FILE_BYTES } from "../../herd/files/limits.js";
import type { CodePage } from "../../text/codepages.js";
import { decodeText } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import type { HerdRole } from "../protocol.js";
import { built, isCurrent, report } from "./build.js";
import { dialog, tab } from "./layout.js";
import { warn } from "./notices.js";
import { herd, open, replaceHerd, settings, source } from "./project.js";
import { restart } from "./reader.js";
import { saveReplacement } from "./storage.js";
import { startWorker } from "./workers.js";

const MAX_TEXT_BYTES = 8_000_000;
const SNIFFED_BYTES = 8192;
/** In the order in which they are taken: the others belong to the program. */
const KINDS = ["program", "globals", "table", "log", "scenario"] as const;
type Kind = (typeof KINDS)[number];

function isScenario(start: string): boolean {
  try {
    return parseScenario(start.slice(0, start.lastIndexOf("\n") + 1 || undefined), "").length > 0;
  } catch {
    return false;
  }
}

/** Programs, scenarios and herd files are all often called .txt, so it is their start that tells. */
async function kindOf(file: File, herdRole: HerdRole | undefined): Promise<Kind> {
  const name = file.name.toLowerCase();
  if (name.endsWith(".img")) throw new InputError(`${file.name} is an image: open the program that it was built from.`);
  if (/^global (in|out)\b/.test(name)) return "globals";
  const start = (await file.slice(0, SNIFFED_BYTES).text()).replace(/[\0\ufffd]/g, "");
  if (name.endsWith(".hds") || /^\s*(?:\/\/.*[\r\n]\s*)*HEADER[ \t]*[\r\n]/.test(start)) return "program";
  if (/scenario/.test(name) || isScenario(start)) return "scenario";
  return herdRole ?? (/(?<![a-z])(log|events?)(?![a-z])/.test(name) ? "log" : "table");
}

function refuseLarge({ name, size }: File, limit: number): void {
  if (size > limit)
    throw new InputError(`${name} is larger than the limit of ${limit.toLocaleString("en")} bytes for such a file.`);
}

async function readText(file: File): Promise<{ text: string; codepage?: CodePage }> {
  refuseLarge(file, MAX_TEXT_BYTES);
  const { codepage } = settings.peek();
  const { text, encoding } = decodeText(new Uint8Array(await file.arrayBuffer()), { file: file.name, codepage });
  return { text, codepage: typeof encoding === "number" ? encoding : codepage };
}

export async function playScenario(text: string, name: string): Promise<void> {
  parseScenario(text, name);
  await built();
  restart(text.trimEnd().split(/\r\n?|\n/));
  tab.value = "scenario";
}

/** Shows the records when the file has been built, or what stands in their way. */
async function showOutcome(role: HerdRole): Promise<void> {
  await built();
  tab.value = isCurrent.peek() && report.peek()?.warnings === 0 ? role : "problems";
}

async function take(file: File, kind: Kind): Promise<void> {
  const { name } = file;
  if (kind === "program")
    await open({ id: `own:${name}`, source: { file: name, ...(await readText(file)) }, herd: {}, settings: {} });
  else if (kind === "globals") {
    const { text } = await readText(file);
    source.value = { ...source.peek(), globalsFile: { name: GLOBALS_FILE, text } };
  } else if (kind === "scenario") await playScenario((await readText(file)).text, name);
  else {
    refuseLarge(file, MAX_HERD_FILE_BYTES);
    // A `File` cannot be read once it has changed on disk, so the page keeps a copy.
    await replaceHerd(kind, { name, blob: await new Response(file.stream()).blob() });
    showOutcome(kind).catch(warn);
  }
}

export function explain(error: unknown): void {
  const [first] = error instanceof InputError ? error.diagnostics : [];
  const cause = first && [`${first.file}, line ${first.line}`, first.message, first.suggestion].filter(Boolean);
  if (error instanceof DOMException) warn(`The file cannot be read: ${error.message}`);
  else warn(cause ? cause.join(": ") : error);
}

/** @param herdRole what a herd file is for, if the user has said */
export async function openFiles(files: readonly File[], herdRole?: HerdRole): Promise<void> {
  dialog.value = undefined;
  try {
    const kinds = await Promise.all(files.map((file) => kindOf(file, files.length === 1 ? herdRole : undefined)));
    const twice = kinds.find((kind, at) => kinds.indexOf(kind) !== at);
    if (twice) throw new InputError(`Two of these files look like the ${twice}: open them one at a time.`);
    for (const kind of KINDS) if (kinds.includes(kind)) await take(files[kinds.indexOf(kind)], kind);
  } catch (error) {
    explain(error);
  }
}

export function chooseFiles(herdRole?: HerdRole): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: herdRole === undefined });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])], herdRole));
  input.click();
}

/** Opens a new program, written for the table's file. */
export async function writeStarter(): Promise<void> {
  const { table } = herd.peek();
  if (!table) return;
  const worker = startWorker();
  try {
    const starter = await worker.services.starterFor(table, settings.peek());
    const file = `${table.name.replace(/\.[^.]*$/, "")}-starter.hds`;
    await saveReplacement(`own:${file}`, "table", { file: table, over: undefined });
    await open({ id: `own:${file}`, source: { file, text: starter.text }, herd: {}, settings: starter.settings });
    tab.value = "table";
  } catch (error) {
    warn(error);
  } finally {
    worker.stop();
  }
}
