// Work that outlasts a reload. Text goes to localStorage, which has written it before the page is gone.
import { del, get, set } from "idb-keyval";
import type { BuildSource } from "../../compiler/build.js";
import type { HerdRole, Settings } from "../protocol.js";
import type { HerdBlob } from "../worker/builder.js";
import { warn } from "./notices.js";

const WORK = "hds.work.";
const LAST = "hds.last";
const RECORDING_TOO_LONG = "The recording is too long for this browser to keep, so download it before you leave.";
const CANNOT_KEEP = "This browser is not keeping your work, so download it before you leave.";

export interface Work {
  /** The program as it was opened, and the settings that came with it. */
  base: BuildSource;
  baseSettings: Settings;
  source: BuildSource;
  settings: Settings;
  script: string[];
}

/** A herd file that was dropped in or removed, in place of the project's own in the version `over`. */
export interface Replacement {
  file: HerdBlob | undefined;
  over: string | undefined;
}

function unlessBlocked<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function loadWork(id: string): Work | undefined {
  const work = unlessBlocked((): Work | null => JSON.parse(localStorage.getItem(WORK + id) ?? "null"));
  const isWhole = typeof work?.source?.text === "string" && typeof work.base?.text === "string";
  return isWhole && Array.isArray(work.script) ? work : undefined;
}

export function saveWork(id: string, work: Work): void {
  const saves = (kept: Work): true | undefined =>
    unlessBlocked(() => {
      localStorage.setItem(LAST, id);
      localStorage.setItem(WORK + id, JSON.stringify(kept));
      return true;
    });
  // A very long recording must not cost the program its place.
  if (!saves(work)) warn(saves({ ...work, script: [] }) ? RECORDING_TOO_LONG : CANNOT_KEEP);
}

export const lastOpened = (): string | undefined => unlessBlocked(() => localStorage.getItem(LAST)) ?? undefined;

export function keptIds(): string[] {
  const keys = unlessBlocked(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(WORK) ? [key.slice(WORK.length)] : [])).sort();
}

export function forgetWork(id: string): void {
  unlessBlocked(() => localStorage.removeItem(WORK + id));
}

export async function loadReplacement(id: string, role: HerdRole): Promise<Replacement | undefined> {
  try {
    return await get<Replacement>([id, role]);
  } catch {
    return undefined;
  }
}

export async function saveReplacement(id: string, role: HerdRole, replacement?: Replacement): Promise<void> {
  try {
    await (replacement ? set([id, role], replacement) : del([id, role]));
  } catch {
    warn("This browser is not keeping the herd file, so load it again after a reload.");
  }
}
