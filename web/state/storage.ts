// The simulator's work that outlasts a reload. Text goes to localStorage, which has written it before the page is gone.
import { del, get, keys, set, update } from "idb-keyval";
import type { BuildSource } from "../../compiler/build.js";
import { HERD_ROLES, type HerdRole, type Settings } from "../protocol.js";
import type { BuildRequest, HerdBlob } from "../worker/builder.js";
import { warn } from "./notices.js";

const WORK = "hds.work.";
const LAST = "hds.last";
const COPY = "work";
const RECORDING_TOO_LONG = "The recording is too long for this browser to keep, so download it before you leave.";
const CANNOT_KEEP = "This browser is not keeping your work, so download it before you leave.";

export interface Work {
  /** The program as it was opened, and the settings that came with it. */
  base: BuildSource;
  baseSettings: Settings;
  source: BuildSource;
  settings: Settings;
  script: string[];
  /** What `script` was last played on. Its herd files are in IndexedDB. Release 0.1 stored none of these three. */
  played?: Omit<BuildRequest, "herd">;
  /** The versions of the herd files, so that another tab notices when one is replaced. */
  herd?: string;
  saved?: number;
}

/** A herd file that was dropped in or removed, in place of the project's own in the version `over`. */
export interface Replacement {
  file: HerdBlob | undefined;
  over: string | undefined;
}

/** A project as it was before something replaced a part of it. */
export interface Version extends BuildRequest {
  time: number;
  /** What replaced it, as the start of a sentence. */
  cause: string;
  script: string[];
  /** What had been entered on the reader, in words, and the reader's image with it. */
  entered?: { summary: string; image: Uint8Array };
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

export function saveWork(id: string, unstamped: Work): void {
  const work = { ...unstamped, saved: Date.now() };
  set([COPY, id], work).catch(() => undefined);
  const saves = (kept: Work): true | undefined =>
    unlessBlocked(() => {
      localStorage.setItem(WORK + id, JSON.stringify(kept));
      return true;
    });
  // A very long recording must not cost the program its place.
  if (!saves(work)) warn(saves({ ...work, script: [], played: undefined }) ? RECORDING_TOO_LONG : CANNOT_KEEP);
}

/** A browser that is killed loses its last writes to localStorage, so IndexedDB has a copy of them. */
export async function recoverWork(): Promise<void> {
  for (const [kind, id] of await keys<string[]>()) {
    const copy = kind === COPY ? await get<Work>([COPY, id]) : undefined;
    const work = loadWork(id);
    if (!copy || (work && (work.saved ?? Number.POSITIVE_INFINITY) >= (copy.saved ?? 0))) continue;
    unlessBlocked(() => localStorage.setItem(WORK + id, JSON.stringify(copy)));
    setLastOpened(id);
  }
}

export const lastOpened = (): string | undefined => unlessBlocked(() => localStorage.getItem(LAST)) ?? undefined;

export function setLastOpened(id: string): void {
  unlessBlocked(() => localStorage.setItem(LAST, id));
}

export function keptIds(): string[] {
  const keys = unlessBlocked(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(WORK) ? [key.slice(WORK.length)] : [])).sort();
}

async function load<Value>(id: string, part: string): Promise<Value | undefined> {
  try {
    return await get<Value>([id, part]);
  } catch {
    return undefined;
  }
}

async function save(id: string, part: string, value: unknown): Promise<void> {
  try {
    await (value ? set([id, part], value) : del([id, part]));
  } catch {
    warn("This browser is not keeping the herd file, so load it again after a reload.");
  }
}

export const loadReplacement = (id: string, role: HerdRole) => load<Replacement>(id, role);
export const saveReplacement = (id: string, role: HerdRole, replacement?: Replacement) => save(id, role, replacement);
export const loadPlayedHerd = (id: string) => load<BuildRequest["herd"]>(id, "played");
export const savePlayedHerd = (id: string, herd: BuildRequest["herd"]) => save(id, "played", herd);

/** The newest first. */
export const loadVersions = async (id: string): Promise<Version[]> => (await load<Version[]>(id, "versions")) ?? [];

export async function changeVersions(id: string, change: (versions: Version[]) => Version[]): Promise<void> {
  await update<Version[]>([id, "versions"], (versions) => change(versions ?? []));
}

export async function forgetWork(id: string): Promise<void> {
  unlessBlocked(() => localStorage.removeItem(WORK + id));
  await save(COPY, id, undefined);
  for (const part of [...HERD_ROLES, "played", "versions"]) await save(id, part, undefined);
}
