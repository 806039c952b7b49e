// A new program for a spreadsheet, as `hds init` writes it.
import { signal } from "@preact/signals";
import type { Settings } from "../protocol.js";
import type { HerdBlob } from "../worker/builder.js";
import type { Services } from "../worker/main.js";
import type { StarterReport } from "../worker/starter.js";
import { stemOf } from "./files.js";
import { closeDialog, tab } from "./layout.js";
import { warn } from "./notices.js";
import { herd, open, played, replaceHerd, storeHerd } from "./project.js";
import { keptIds } from "./storage.js";
import { startWorker } from "./workers.js";

export interface Starter {
  file: HerdBlob;
  settings: Settings;
  /** Undefined while the file is being read. */
  report?: StarterReport;
}

export const starter = signal<Starter | undefined>(undefined);

export async function proposeStarter(file: HerdBlob, settings: Settings = {}): Promise<void> {
  const wanted = { file, settings };
  closeDialog();
  starter.value = wanted;
  const worker = startWorker<Services>();
  try {
    const report = await worker.services.starterFor(file, settings);
    if (starter.peek() === wanted) starter.value = { ...wanted, report };
  } catch (error) {
    starter.value = undefined;
    warn(error);
  } finally {
    worker.stop();
  }
}

/** A name that no program in this browser has. */
function freeName(stem: string): string {
  const taken = keptIds();
  let name = `${stem}.hds`;
  for (let copy = 2; taken.includes(`own:${name}`); copy++) name = `${stem}-${copy}.hds`;
  return name;
}

export async function acceptStarter(): Promise<void> {
  const { file, report } = starter.peek() ?? {};
  if (!file || !report?.program) return;
  const { text, settings } = report.program;
  starter.value = undefined;
  // The file did not fit the open program, which gets its own herd back.
  const lastHerd = played.peek()?.herd;
  if (lastHerd && herd.peek().table === file) await replaceHerd({ table: lastHerd.table });
  const name = freeName(stemOf(file.name));
  const project = { id: `own:${name}`, source: { file: name, text }, herd: {}, settings };
  await storeHerd(project, "table", file);
  await storeHerd(project, "log", settings.events ? file : undefined);
  await open(project);
  tab.value = "table";
}
