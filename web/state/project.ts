// The program being worked on, with its herd files and settings.
import { batch, computed, effect, signal } from "@preact/signals";
import type { BuildSource } from "../../compiler/build.js";
import { HERD_ROLES, type HerdRole, type Settings } from "../protocol.js";
import type { HerdBlob } from "../worker/builder.js";
import { loadReplacement, loadWork, saveReplacement, saveWork } from "./storage.js";

const SAVE_AFTER_MS = 250;

/** A project as an example, the disk or the user gives it. */
export interface Origin {
  /** Begins with `example:`, `disk:` or `own:`. */
  id: string;
  source: BuildSource;
  herd: Partial<Record<HerdRole, HerdBlob & { version: string }>>;
  settings: Settings;
  scenario?: string;
}

type HerdFiles = Partial<Record<HerdRole, HerdBlob>>;

export const origin = signal<Origin | undefined>(undefined);
export const source = signal<BuildSource>({ file: "", text: "" });
export const settings = signal<Settings>({});
export const herd = signal<HerdFiles>({});
/** What has been done to the reader, as the lines of a scenario. */
export const script = signal<string[]>([]);
/** The program that the edits began from. */
const base = signal(source.peek());

export const projectId = computed(() => origin.value?.id);
export const stem = computed(() => source.value.file.replace(/\.[^.]*$/, ""));
export const isEdited = computed(() => source.value.text !== origin.value?.source.text);
/** The original has changed under edits that are not saved. */
export const inConflict = computed(() => isEdited.value && base.value.text !== origin.value?.source.text);

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

let save = (): void => undefined;
let saving: ReturnType<typeof setTimeout> | undefined;
let newest: Origin | undefined;

export function saveNow(): void {
  // Edits are written again, in case another tab has stored its own version since.
  if (saving !== undefined || isEdited.peek()) save();
  clearTimeout(saving);
  saving = undefined;
}

effect(() => {
  if (!origin.value) return;
  const { id, settings: baseSettings } = origin.value;
  const work = { base: base.value, baseSettings, source: source.value, settings: settings.value, script: script.value };
  save = () => saveWork(id, work);
  clearTimeout(saving);
  saving = setTimeout(saveNow, SAVE_AFTER_MS);
});
addEventListener("pagehide", saveNow);

async function herdOf({ id, herd: own }: Origin): Promise<HerdFiles> {
  const files: HerdFiles = {};
  for (const role of HERD_ROLES) {
    const replacement = await loadReplacement(id, role);
    files[role] = replacement && replacement.over === own[role]?.version ? replacement.file : own[role];
  }
  return files;
}

/** Opens a project, with the work that was kept for it; or takes in a new version of the one that is open. */
export async function open(next: Origin): Promise<void> {
  newest = next;
  const before = origin.peek();
  const isOpen = before?.id === next.id;
  const keepsHerd = isOpen && HERD_ROLES.every((role) => before.herd[role]?.version === next.herd[role]?.version);
  const files = keepsHerd ? herd.peek() : await herdOf(next);
  if (newest !== next) return;
  saveNow();
  const kept = isOpen
    ? { base: base.peek(), baseSettings: before.settings, source: source.peek(), settings: settings.peek() }
    : loadWork(next.id);
  const hasEdits = kept && kept.source.text !== kept.base.text && kept.source.text !== next.source.text;
  // A globals file that was dropped in stays until the program's own changes.
  const { globalsFile } = kept && isSame(kept.base.globalsFile, next.source.globalsFile) ? kept.source : next.source;
  batch(() => {
    origin.value = next;
    base.value = hasEdits ? kept.base : next.source;
    source.value = { ...next.source, globalsFile, text: hasEdits ? kept.source.text : next.source.text };
    settings.value = kept && isSame(kept.baseSettings, next.settings) ? kept.settings : next.settings;
    herd.value = files;
    if (!isOpen) script.value = loadWork(next.id)?.script ?? [];
  });
}

export function edit(text: string): void {
  const original = origin.peek()?.source;
  batch(() => {
    if (text !== source.peek().text) source.value = { ...source.peek(), text };
    if (text === original?.text) base.value = original;
  });
}

export function revert(): void {
  edit(origin.peek()?.source.text ?? "");
}

export function keepEdits(): void {
  base.value = origin.peek()?.source ?? base.peek();
}

export function change(changes: Settings): void {
  settings.value = { ...settings.peek(), ...changes };
}

/** Puts a file in the place of the project's, or leaves the table empty. */
export async function replaceHerd(role: HerdRole, file: HerdBlob | undefined): Promise<void> {
  const project = origin.peek();
  if (!project) return;
  await saveReplacement(project.id, role, { file, over: project.herd[role]?.version });
  if (project.id === projectId.peek()) herd.value = { ...herd.peek(), [role]: file };
}

export async function restoreHerd(role: HerdRole): Promise<void> {
  const project = origin.peek();
  if (!project) return;
  herd.value = { ...herd.peek(), [role]: project.herd[role] };
  await saveReplacement(project.id, role);
}
