// The work view's reader, as its worker last described it.
import { computed, effect, signal } from "@preact/signals";
import { proxy } from "comlink";
import { toByteText } from "../../../image/program/cursor.js";
import { WEIGHT_REQUEST } from "../../../vm/io/scale.js";
import { Line } from "../../../vm/port.js";
import { warn } from "../../state/notices.js";
import { SITE } from "../../state/site.js";
import { newestOnly, startWorker } from "../../state/workers.js";
import type { ReaderState } from "../worker/durable-reader.js";
import type { NewImage } from "../worker/host.js";
import type { WorkServices } from "../worker/main.js";
import type { Backup } from "../worker/storage.js";
import { keepStorage } from "./browser.js";

export const DATABASE = `hds.reader:${SITE}`;

const worker = startWorker<WorkServices>();
export const { host } = worker.services;
export const { reader, storage } = host;
export const { tools } = startWorker<WorkServices>().services;
export const stopReader = worker.stop;

export const state = signal<ReaderState | undefined>(undefined);
/** The name of the image in the memory, without its ending. Undefined while there is none. */
export const name = signal<string | undefined>(undefined);
export const backups = signal<Backup[]>([]);
/** How many records were added, changed or deleted since they were last saved to a file. */
export const undownloaded = signal<number | undefined>(undefined);
/** What the reader has sent to a printer or a computer since the page was opened. */
export const output = signal<Uint8Array[]>([]);

export async function refreshBackups(): Promise<void> {
  backups.value = await storage.backups();
}

export const recount = newestOnly<void>(async () => {
  if (name.peek() === undefined) return;
  const [{ image }, table, log] = await Promise.all([
    reader.image(),
    storage.downloaded("table"),
    storage.downloaded("log"),
  ]);
  undownloaded.value = await tools.countChanges(image, { table, log });
});

const revision = computed(() => state.value?.revision);
effect(() => {
  if (revision.value !== undefined && name.value !== undefined) recount();
});

export async function openReader(sendToScale: (bytes: Uint8Array) => boolean): Promise<void> {
  const show = (now: ReaderState): void => {
    state.value = now;
  };
  const send = (line: number, bytes: Uint8Array): void => {
    const isForScale = line === Line.rs232 && (sendToScale(bytes) || toByteText(bytes) === WEIGHT_REQUEST);
    if (!isForScale) output.value = [...output.peek(), bytes];
  };
  name.value = await host.open(DATABASE, proxy(show), proxy(send));
  await refreshBackups();
  if (name.peek() !== undefined) keepStorage().catch(warn);
}

/** False if a scan has come since the revision that the new image was made from. */
export async function replaceImage(next: NewImage): Promise<boolean> {
  if (!(await host.replace(next))) return false;
  name.value = next.name;
  await refreshBackups();
  keepStorage().catch(warn);
  return true;
}
