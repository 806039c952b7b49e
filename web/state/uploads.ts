// Files that are dropped on the simulator or chosen in it.
import { GLOBALS_FILE } from "../../compiler/check/entries.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { type HerdRole, WORK_PAGE } from "../protocol.js";
import { built, isCurrent, report } from "./build.js";
import { copyOf, KINDS, type Kind, readText, sortFiles } from "./file-kinds.js";
import { pickFiles } from "./files.js";
import { handOver } from "./given.js";
import { closeDialog, dialog, tab } from "./layout.js";
import { warn } from "./notices.js";
import { ownProjects } from "./origins.js";
import { herd, open, replaceHerd, saveNow, settings, source } from "./project.js";
import { proposeStarter } from "./starter.js";
import { announced, keepVersion, restart } from "./versions.js";

export async function playScenario(text: string, name: string): Promise<void> {
  parseScenario(text, name);
  await built();
  await restart(`${name} was played`, text.trimEnd().split(/\r\n?|\n/));
  tab.value = "scenario";
}

/** Shows the records when the file has been built, or what stands in their way. */
async function showOutcome(role: HerdRole): Promise<void> {
  await built();
  // The records have their own line for what was left out.
  const isClean = report.peek()?.diagnostics.every(({ leftOut }) => leftOut && leftOut.kind !== "rows");
  tab.value = isCurrent.peek() && isClean ? role : "problems";
}

async function openProgram(file: File): Promise<void> {
  const next = {
    id: `own:${file.name}`,
    source: { file: file.name, ...(await readText(file, settings.peek().codepage)) },
  };
  saveNow();
  const earlier = ownProjects().find(({ id }) => id === next.id);
  // The program of this name may exist nowhere else.
  const isReplaced = earlier && earlier.source.text !== next.source.text;
  if (isReplaced) await open(earlier);
  const version = isReplaced ? await keepVersion(`Another ${file.name} was opened`) : undefined;
  await open({ ...next, herd: {}, settings: earlier?.settings ?? {} });
  if (version) announced.value = { version, text: `This browser had another ${file.name}.`, losesRecords: false };
}

async function openHerd(file: File, role: HerdRole): Promise<void> {
  const copy = await copyOf(file);
  const { table, log } = herd.peek();
  const fillsBoth = settings.peek().events && table?.name === log?.name;
  await replaceHerd(fillsBoth ? { table: copy, log: copy } : { [role]: copy });
  showOutcome(role).catch(warn);
}

async function take(file: File, kind: Kind): Promise<void> {
  const text = async (): Promise<string> => (await readText(file, settings.peek().codepage)).text;
  if (kind === "image") {
    await handOver(await copyOf(file, kind));
    location.assign(WORK_PAGE);
  } else if (kind === "program") await openProgram(file);
  else if (kind === "globals")
    source.value = { ...source.peek(), globalsFile: { name: GLOBALS_FILE, text: await text() } };
  else if (kind === "scenario") await playScenario(await text(), file.name);
  else await openHerd(file, kind);
}

/** @param herdRole what a herd file is for, if the user has said */
export async function openFiles(files: readonly File[], herdRole?: HerdRole): Promise<void> {
  const isChoosing = dialog.peek() === "programs";
  closeDialog();
  try {
    const sorted = await sortFiles(files, herdRole);
    // No program has been chosen for it yet.
    if (isChoosing && files.length === 1 && (sorted.table ?? sorted.log)) return proposeStarter(await copyOf(files[0]));
    for (const kind of KINDS) if (sorted[kind]) await take(sorted[kind], kind);
  } catch (error) {
    warn(error);
  }
}

export function chooseFiles(herdRole?: HerdRole): void {
  pickFiles(herdRole === undefined, (files) => openFiles(files, herdRole));
}

export function chooseSpreadsheet(): void {
  pickFiles(false, ([file]) => copyOf(file).then(proposeStarter, warn));
}
