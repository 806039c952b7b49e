// The simulated reader, as its worker last described it.

import { batch, signal } from "@preact/signals";
import { proxy } from "comlink";
import type { Services } from "../worker/main.js";
import type { ReaderNews } from "../worker/reader.js";
import { warn } from "./notices.js";
import { opening, script } from "./project.js";
import { startWorker } from "./workers.js";

export const { reader } = startWorker<Services>().services;

export const face = signal<ReaderNews["face"] | undefined>(undefined);
export const sent = signal<ReaderNews["sent"] | undefined>(undefined);
export const data = signal<ReaderNews["data"] | undefined>(undefined);
export const failures = signal<ReaderNews["script"]["failures"]>(new Map());

/** Calls of `stop` that the worker has yet to answer. Until it does, its news is of another project. */
let stopping = 0;

function receive(news: Partial<ReaderNews>): void {
  if (stopping > 0) return;
  batch(() => {
    if (news.face) face.value = news.face;
    if (news.sent) sent.value = news.sent;
    if (news.data) data.value = news.data;
    if (!news.script) return;
    script.value = news.script.lines;
    failures.value = news.script.failures;
  });
}

reader.listen(proxy(receive)).catch(warn);

opening.subscribe(() => {
  stopping++;
  reader.stop().finally(() => stopping--);
  for (const part of [face, sent, data]) part.value = undefined;
  failures.value = new Map();
});

export function step(line: string): void {
  reader.step(line).catch(warn);
}
