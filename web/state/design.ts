// The checker's findings and the preview, kept up with each keystroke.

import { batch, effect, signal } from "@preact/signals";
import type { BuildSource } from "../../compiler/build.js";
import type { HerdRole } from "../protocol.js";
import type { BuildRequest } from "../worker/builder.js";
import type { Design, Preview, Sample } from "../worker/designer.js";
import type { Services } from "../worker/main.js";
import { projectId, source } from "./project.js";
import { newestOnly, startWorker } from "./workers.js";

const { services } = startWorker<Services>();

export const cursorLine = signal(1);
/** The line of the item that the pointer is on. */
export const pointedLine = signal<number | undefined>(undefined);
export const sample = signal<Sample>({});
/** With the text that it is about. */
export const design = signal<(Design & { text: string }) | undefined>(undefined);
/** The last that could be drawn. */
export const preview = signal<Preview | undefined>(undefined);

export const startScreenOf = (program: BuildSource): Promise<Uint8Array | undefined> => services.startScreenOf(program);

export const outlineOf = (request: BuildRequest, role: HerdRole) => services.outlineOf(request, role);

let sampleGiven: Sample | undefined;

const request = newestOnly(async (wanted: { id: string; source: BuildSource; line: number; sample: Sample }) => {
  if (wanted.sample !== sampleGiven) await services.designer.setSample(wanted.sample);
  sampleGiven = wanted.sample;
  const result = await services.designer.design(wanted.source, wanted.line);
  if (wanted.id !== projectId.peek()) return;
  batch(() => {
    design.value = { ...result, text: wanted.source.text };
    if (result.preview) preview.value = result.preview;
  });
});

projectId.subscribe(() => {
  design.value = undefined;
  preview.value = undefined;
  sample.value = {};
});

effect(() => {
  const id = projectId.value;
  if (id !== undefined) request({ id, source: source.value, line: cursorLine.value, sample: sample.value });
});
