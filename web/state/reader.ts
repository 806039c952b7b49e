// The simulated reader, as its worker last described it.

import { batch, signal } from "@preact/signals";
import { proxy } from "comlink";
import type { Services } from "../worker/main.js";
import type { ReaderUpdate } from "../worker/reader.js";
import { warn } from "./notices.js";
import { opening, script } from "./project.js";
import { startWorker } from "./workers.js";

export const { reader } = startWorker<Services>().services;

export const panel = signal<ReaderUpdate["panel"] | undefined>(undefined);
export const sent = signal<ReaderUpdate["sent"] | undefined>(undefined);
export const data = signal<ReaderUpdate["data"] | undefined>(undefined);
export const failures = signal<ReaderUpdate["script"]["failures"]>(new Map());

/** Calls of `stop` that the worker has yet to answer. Until it does, its updates are of another project. */
let stopping = 0;

function receive(update: Partial<ReaderUpdate>): void {
  if (stopping > 0) return;
  batch(() => {
    if (update.panel) panel.value = update.panel;
    if (update.sent) sent.value = update.sent;
    if (update.data) data.value = update.data;
    if (!update.script) return;
    script.value = update.script.lines;
    failures.value = update.script.failures;
  });
}

reader.listen(proxy(receive)).catch(warn);

opening.subscribe(() => {
  stopping++;
  reader.stop().finally(() => stopping--);
  for (const part of [panel, sent, data]) part.value = undefined;
  failures.value = new Map();
});

export function step(line: string): void {
  reader.step(line).catch(warn);
}
