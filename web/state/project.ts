// The program being worked on, with its herd files and settings.
import { batch, computed, effect, signal } from "@preact/signals";
import type { BuildSource } from "../../compiler/build.js";
import { HERD_ROLES, type HerdRole, type Settings } from "../protocol.js";
import type { BuildRequest, HerdBlob } from "../worker/builder.js";
import { isIdleLine } from "../worker/recording.js";
import { stemOf } from "./files.js";
import * as storage from "./storage.js";

const SAVE_AFTER_MS = 250;

type HerdFiles = BuildRequest["herd"];

/** A project as an example, the disk, the site or the user gives it. */
export interface Origin extends BuildRequest {
  /** Begins with `example:`, `disk:`, `site:` or `own:`. */
  id: string;
  scenario?: string;
}

export const origin = signal<Origin | undefined>(undefined);
/** Rises whenever a project is read from the browser's storage, which starts a new reader. */
export const opening = signal(0);
export const source = signal<BuildSource>({ file: "", text: "" });
export const settings = signal<Settings>({});
export const herd = signal<HerdFiles>({});
/** What has been done to the reader, as the lines of a scenario. */
export const script = signal<string[]>([]);
/** What the script was last played on. */
export const played = signal<BuildRequest | undefined>(undefined);
/** Another tab has stored newer work on this project, so this one stores nothing until it has read that. */
export const isOutdated = signal(false);
/** The program that the edits began from. */
const base = signal(source.peek());

export const projectId = computed(() => origin.value?.id);
export const stem = computed(() => stemOf(source.value.file));
export const isEdited = computed(() => source.value.text !== origin.value?.source.text);
/** The original has changed under edits that are not saved. */
export const inConflict = computed(() => isEdited.value && base.value.text !== origin.value?.source.text);

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const herdKey = (files: HerdFiles): string =>
  JSON.stringify(HERD_ROLES.map((role) => [files[role]?.name, files[role]?.blob.size, files[role]?.version]));

/** Without the time that has passed since the last step, which differs from tab to tab. */
export const stepsOf = (lines: readonly string[]): string[] =>
  lines.slice(0, lines.findLastIndex((line) => !isIdleLine(line)) + 1);

const contentOf = (work: storage.Work | undefined): string =>
  JSON.stringify(work && [work.base, work.source, work.settings, work.herd, stepsOf(work.script)]);

const isUsed = computed(() => !script.value.every(isIdleLine));

const work = computed((): storage.Work => {
  const last = isUsed.value ? played.value : undefined;
  return {
    base: base.value,
    baseSettings: origin.value?.settings ?? {},
    source: source.value,
    settings: settings.value,
    script: script.value,
    played: last && { source: last.source, settings: last.settings },
    herd: herdKey(herd.value),
  };
});

/** The stored work as this tab last read or wrote it, and this tab's own work at that moment. */
let synced = { stored: "", own: "" };
let saving: ReturnType<typeof setTimeout> | undefined;
let newest: Origin | undefined;

export const hasUnsavedWork = (): boolean => contentOf(work.peek()) !== synced.own;

function checkForOtherTab(): void {
  const id = projectId.peek();
  if (id === undefined) return;
  const stored = storage.loadWork(id);
  const content = contentOf(stored);
  if (content === contentOf(work.peek())) synced = { stored: content, own: content };
  else if (stored && content !== synced.stored) isOutdated.value = true;
}

export function saveNow(): void {
  const id = projectId.peek();
  if (id === undefined || saving === undefined) return;
  clearTimeout(saving);
  saving = undefined;
  checkForOtherTab();
  if (isOutdated.peek()) return;
  storage.saveWork(id, work.peek());
  synced = { stored: contentOf(storage.loadWork(id)), own: contentOf(work.peek()) };
}

work.subscribe(() => {
  clearTimeout(saving);
  saving = setTimeout(saveNow, SAVE_AFTER_MS);
});
addEventListener("pagehide", saveNow);
addEventListener("blur", saveNow);
for (const type of ["storage", "focus"]) addEventListener(type, checkForOtherTab);

const playedHerd = computed(() => (isUsed.value ? played.value?.herd : undefined));

effect(() => {
  const [id, files] = [projectId.peek(), playedHerd.value];
  if (id !== undefined && files && !isOutdated.peek()) storage.savePlayedHerd(id, files);
});

async function herdOf({ id, herd: own }: Origin): Promise<HerdFiles> {
  const files: HerdFiles = {};
  for (const role of HERD_ROLES) {
    const replacement = await storage.loadReplacement(id, role);
    files[role] = replacement && replacement.over === own[role]?.version ? replacement.file : own[role];
  }
  return files;
}

function show(next: Origin, files: HerdFiles, kept: storage.Work | undefined): void {
  const hasEdits = kept && kept.source.text !== kept.base.text && kept.source.text !== next.source.text;
  // A globals file that was dropped in stays until the program's own changes.
  const { globalsFile } = kept && isSame(kept.base.globalsFile, next.source.globalsFile) ? kept.source : next.source;
  origin.value = next;
  base.value = hasEdits ? kept.base : next.source;
  source.value = { ...next.source, globalsFile, text: hasEdits ? kept.source.text : next.source.text };
  settings.value = kept && isSame(kept.baseSettings, next.settings) ? kept.settings : next.settings;
  herd.value = files;
}

/** Opens a project with the work that the browser has for it, or with the work that is given. */
export async function reopen(next: Origin, given?: storage.Work): Promise<void> {
  newest = next;
  const [files, lastHerd] = await Promise.all([herdOf(next), storage.loadPlayedHerd(next.id)]);
  if (newest !== next) return;
  saveNow();
  const stored = storage.loadWork(next.id);
  const kept = given ?? stored;
  batch(() => {
    show(next, files, kept);
    script.value = kept?.script ?? [];
    played.value = kept?.played && { ...kept.played, herd: lastHerd ?? files };
    isOutdated.value = false;
    opening.value++;
  });
  synced = { stored: contentOf(stored), own: contentOf(work.peek()) };
  storage.setLastOpened(next.id);
}

/** Opens a project, or takes in a new version of the one that is open. */
export async function open(next: Origin): Promise<void> {
  const before = origin.peek();
  if (before?.id !== next.id) return reopen(next);
  newest = next;
  const keepsHerd = herdKey(before.herd) === herdKey(next.herd);
  const files = keepsHerd ? herd.peek() : await herdOf(next);
  if (newest === next) batch(() => show(next, files, work.peek()));
}

export function edit(text: string): void {
  const original = origin.peek()?.source;
  batch(() => {
    if (text !== source.peek().text) source.value = { ...source.peek(), text };
    if (text === original?.text) base.value = original;
  });
}

export function keepEdits(): void {
  base.value = origin.peek()?.source ?? base.peek();
}

export function change(changes: Settings): void {
  settings.value = { ...settings.peek(), ...changes };
}

/** Stores a file in the place of the project's own, or no file at all. */
export function storeHerd({ id, herd: own }: Origin, role: HerdRole, file: HerdBlob | undefined): Promise<void> {
  const isOwn = herdKey({ table: file }) === herdKey({ table: own[role] });
  return storage.saveReplacement(id, role, isOwn ? undefined : { file, over: own[role]?.version });
}

export async function replaceHerd(files: HerdFiles): Promise<void> {
  const project = origin.peek();
  if (!project || isOutdated.peek()) return;
  for (const role of HERD_ROLES) if (role in files) await storeHerd(project, role, files[role]);
  if (project.id === projectId.peek()) herd.value = { ...herd.peek(), ...files };
}
