// Whatever would replace edits, a recording or records first keeps them as an earlier version, and says so.
import { signal } from "@preact/signals";
import { HERD_ROLES } from "../protocol.js";
import type { BuildRequest } from "../worker/builder.js";
import type { Replaced } from "../worker/reader.js";
import { warn } from "./notices.js";
import * as project from "./project.js";
import { reader } from "./reader.js";
import { changeVersions, loadVersions, type Version } from "./storage.js";

/** Of the open project, the newest first. */
export const versions = signal<Version[]>([]);
/** The version that has just been replaced, with a sentence that says what is gone. It shows until it is dismissed. */
export const announced = signal<{ version: Version; text: string; losesRecords: boolean } | undefined>(undefined);

let lastReplaced: Version | undefined;

const contentOf = ({ source, settings, herd, script }: Version): string =>
  JSON.stringify([source, settings, project.herdKey(herd), project.stepsOf(script)]);

async function change(edit: (versions: Version[]) => Version[]): Promise<void> {
  const id = project.projectId.peek();
  if (id === undefined) return;
  versions.value = edit(versions.peek());
  await changeVersions(id, edit).catch(() =>
    warn("This browser is not keeping earlier versions, so download what you need before you leave."),
  );
}

const add = (version: Version): Promise<void> =>
  change((all) => [version, ...all.filter((other) => contentOf(other) !== contentOf(version))]);

export function deleteVersion({ time }: Version): Promise<void> {
  if (announced.peek()?.version.time === time) announced.value = undefined;
  return change((all) => all.filter((other) => other.time !== time));
}

project.opening.subscribe(async () => {
  const id = project.projectId.peek();
  announced.value = undefined;
  versions.value = [];
  const stored = id === undefined ? [] : await loadVersions(id);
  if (id === project.projectId.peek()) versions.value = stored;
});

/** Keeps the project as it is on the page now. */
export async function keepVersion(cause: string): Promise<Version> {
  const [source, settings, herd] = [project.source.peek(), project.settings.peek(), project.herd.peek()];
  const version = { time: Date.now(), cause, source, settings, herd, script: project.script.peek() };
  const complete = { ...version, entered: await reader.entered() };
  await add(complete);
  return complete;
}

/** Keeps a recording that the reader has replaced, with what it was played on. */
export function keepReplaced(cause: string, request: BuildRequest, { script, entered, lost }: Replaced): Promise<void> {
  const version = { ...request, time: Date.now(), cause, script, entered };
  const text = lost ? `${cause}, and the reader no longer has ${lost}.` : `${cause}, and recorded steps were removed.`;
  announced.value = { version, text, losesRecords: lost !== undefined };
  lastReplaced = version;
  return add(version);
}

/** A later build has all that the reader had lost. The copy stays, since its program may be nowhere else. */
export function withdrawAnnouncement(): void {
  if (announced.peek()?.version === lastReplaced) announced.value = undefined;
}

/** Starts the reader afresh, and plays these lines on it. */
export async function restart(cause: string, lines: string[] = []): Promise<void> {
  const request = project.played.peek();
  try {
    const replaced = await reader.restart(lines);
    if (replaced && request) await keepReplaced(cause, request, replaced);
  } catch (error) {
    warn(error);
  }
}

export async function revert(): Promise<void> {
  const version = await keepVersion("You went back to the original program");
  project.edit(project.origin.peek()?.source.text ?? "");
  announced.value = { version, text: "Your edits were replaced by the original program.", losesRecords: false };
}

export async function restore(version: Version): Promise<void> {
  const origin = project.origin.peek();
  if (!origin) return;
  await keepVersion("You restored an earlier version");
  for (const role of HERD_ROLES) await project.storeHerd(origin, role, version.herd[role]);
  const { source, settings, script } = version;
  await project.reopen(origin, { base: origin.source, baseSettings: origin.settings, source, settings, script });
}

/** Reads what another tab has stored. */
export async function catchUp(): Promise<void> {
  const origin = project.origin.peek();
  const version = project.hasUnsavedWork() ? await keepVersion("Another tab stored newer work") : undefined;
  if (origin) await project.reopen(origin);
  const text = "This tab had changes that the other tab did not have.";
  if (version) announced.value = { version, text, losesRecords: false };
}
