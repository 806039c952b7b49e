// Builds the image once the typing pauses, and loads it into the reader.
import { computed, effect, signal } from "@preact/signals";
import type { BuildReport, BuildRequest } from "../worker/builder.js";
import { design, sample } from "./design.js";
import { warn } from "./notices.js";
import { herd, projectId, script, settings, source } from "./project.js";
import { reader } from "./reader.js";
import { startWorker } from "./workers.js";

/** A long build waits for a longer pause, as it would take the processor from the preview. */
const PAUSE_MS = { least: 350, most: 1000 };

export const report = signal<Omit<BuildReport, "product"> | undefined>(undefined);
export const isBuilding = signal(true);
/** What the reader's image was built from. */
const running = signal<BuildRequest | undefined>(undefined);

const wanted = computed((): BuildRequest => ({ source: source.value, herd: herd.value, settings: settings.value }));
/** The reader runs the program and the herd that are on the page. */
export const isCurrent = computed(() => running.value === wanted.value);

export const tally = computed(() => {
  const parts = [design.value, report.value];
  const sum = (kind: "errors" | "warnings"): number => parts.reduce((all, part) => all + (part?.[kind] ?? 0), 0);
  const unlisted = report.value?.problem !== undefined && report.value.errors === 0;
  return { errors: sum("errors") + Number(unlisted), warnings: sum("warnings") };
});

/** Resolves when no build is waiting or running. */
export function built(): Promise<void> {
  return new Promise((resolve) => {
    effect(function () {
      if (isBuilding.value) return;
      this.dispose();
      resolve();
    });
  });
}

let builder = startWorker();
let builderIsBusy = false;
let pause = PAUSE_MS.least;

async function load(request: BuildRequest, { image, program }: NonNullable<BuildReport["product"]>): Promise<void> {
  const before = running.peek();
  if (!before) await reader.start(image, program, script.peek());
  else if (before.herd === request.herd) await reader.upgrade(image, program);
  // What was done to one herd means nothing for another.
  else await reader.start(image, program, []);
}

async function rebuild(request: BuildRequest): Promise<void> {
  const id = projectId.peek();
  if (builderIsBusy) {
    // Ending the worker is the only way to stop a build that nobody wants any more.
    builder.stop();
    builder = startWorker();
  }
  builderIsBusy = true;
  const began = performance.now();
  const { product, ...findings } = await builder.services.buildImage(request);
  builderIsBusy = false;
  pause = Math.min(Math.max(2 * (performance.now() - began), PAUSE_MS.least), PAUSE_MS.most);
  if (request !== wanted.peek()) return;
  report.value = findings;
  if (!product) return;
  sample.value = product.sample;
  await load(request, product);
  if (id === projectId.peek()) running.value = request;
}

projectId.subscribe(() => {
  running.value = undefined;
  report.value = undefined;
});

effect(() => {
  const request = wanted.value;
  if (projectId.value === undefined) return;
  isBuilding.value = true;
  const run = async (): Promise<void> => {
    await rebuild(request).catch(warn);
    if (request === wanted.peek()) isBuilding.value = false;
  };
  const timer = setTimeout(run, report.peek() ? pause : 0);
  return () => clearTimeout(timer);
});
