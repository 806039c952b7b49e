// Builds the image once the typing pauses, and loads it into the reader.

import { computed, effect, signal } from "@preact/signals";
import { HERD_ROLES } from "../protocol.js";
import type { BuildReport, BuildRequest } from "../worker/builder.js";
import type { Services } from "../worker/main.js";
import { design, sample } from "./design.js";
import { warn } from "./notices.js";
import { herd, herdKey, opening, played, projectId, script, settings, source } from "./project.js";
import { reader } from "./reader.js";
import { keepReplaced, withdrawAnnouncement } from "./versions.js";
import { startWorker } from "./workers.js";

/** A long build waits for a longer pause, as it would take the processor from the preview. */
const PAUSE_MS = { least: 350, most: 1000 };

export const report = signal<Omit<BuildReport, "product"> | undefined>(undefined);
export const isBuilding = signal(true);
/** What the reader's image was built from. */
const running = signal<BuildRequest | undefined>(undefined);

export const wanted = computed(
  (): BuildRequest => ({ source: source.value, herd: herd.value, settings: settings.value }),
);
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

let builder = startWorker<Services>();
let builderIsBusy = false;
let pause = PAUSE_MS.least;

type Product = NonNullable<BuildReport["product"]>;

const keyOf = (request: BuildRequest): string => JSON.stringify({ ...request, herd: herdKey(request.herd) });

function causeOf(before: BuildRequest, after: BuildRequest): string {
  const role = HERD_ROLES.find(
    (role) => herdKey({ table: before.herd[role] }) !== herdKey({ table: after.herd[role] }),
  );
  if (!role) return before.source.text === after.source.text ? "An option was changed" : "The program was changed";
  const [old, file] = [before.herd[role], after.herd[role]];
  return file ? `${file.name} ${file.name === old?.name ? "has changed" : "was loaded"}` : `${old?.name} was removed`;
}

async function load(request: BuildRequest, { image, program }: Product): Promise<void> {
  const [before, opened] = [running.peek(), opening.peek()];
  // What was done to one herd means nothing for another.
  const isSameHerd = HERD_ROLES.every((role) => before?.herd[role]?.name === request.herd[role]?.name);
  const outcome = await (before && isSameHerd
    ? reader.upgrade(image, program)
    : reader.start(image, program, before ? [] : script.peek()));
  if (opened !== opening.peek()) return;
  running.value = request;
  played.value = request;
  if (outcome === "regained") withdrawAnnouncement();
  else if (typeof outcome === "object" && before) await keepReplaced(causeOf(before, request), before, outcome);
}

/** The files may have changed while the page was closed. The recording is first played on what it was made with. */
async function resume(request: BuildRequest): Promise<void> {
  const last = played.peek();
  if (running.peek() || !last || keyOf(last) === keyOf(request)) return;
  const { product } = await builder.services.buildImage(last);
  if (product && last === played.peek()) await load(last, product);
}

async function rebuild(request: BuildRequest): Promise<void> {
  if (builderIsBusy) {
    // Ending the worker is the only way to stop a build that nobody wants any more.
    builder.stop();
    builder = startWorker<Services>();
  }
  builderIsBusy = true;
  await resume(request);
  if (request !== wanted.peek()) return;
  const began = performance.now();
  const { product, ...findings } = await builder.services.buildImage(request);
  builderIsBusy = false;
  pause = Math.min(Math.max(2 * (performance.now() - began), PAUSE_MS.least), PAUSE_MS.most);
  if (request !== wanted.peek()) return;
  report.value = findings;
  if (!product) return;
  sample.value = product.sample;
  await load(request, product);
}

opening.subscribe(() => {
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
