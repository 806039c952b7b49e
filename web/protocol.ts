// What the command line gives the page. Both import this file, so it uses nothing of Node or of the browser.
import type { BuildOptions, BuildSource } from "../compiler/build.js";
import { parseColumnMap } from "../herd/files/column-map.js";
import { InputError } from "../text/diagnostic.js";

export const HERD_ROLES = ["table", "log"] as const;
export type HerdRole = (typeof HERD_ROLES)[number];

/** The options of a build, in a form that JSON keeps. */
export type Settings = Omit<BuildOptions, HerdRole | "map" | "optimize"> & { map?: string };

export function settingsOf({ map, ...options }: Omit<BuildOptions, HerdRole>): Settings {
  return { ...options, map: map && Array.from(map, (pair) => pair.join("=")).join(",") };
}

export function optionsOf({ map, ...settings }: Settings): BuildOptions {
  const pairs = map ? parseColumnMap(map) : undefined;
  if (map && !pairs) throw new InputError("the choice of headings for the columns is not valid: choose them again");
  return { ...settings, map: pairs };
}

export interface Example {
  name: string;
  /** The comment that the program begins with. */
  summary: string;
  source: BuildSource;
  /** In base64. */
  herd: Partial<Record<HerdRole, string>>;
  scenario?: string;
}

/** The files on the command line, as they are now. The server sends this again whenever one changes. */
export interface NamedFiles {
  /** Tells programs of the same name apart. */
  id: string;
  program: BuildSource | { problem: string };
  herd: Partial<Record<HerdRole, { name: string; version: string }>>;
  settings: Settings;
}

/** The event stream of `NamedFiles`. The herd files are under it, by their role. */
export const NAMED_PATH = "named";
/** The server puts this attribute on the page when it has a program to give. */
export const NAMED_MARK = "data-named";

export interface SuppliedFile {
  name: string;
  base64: string;
  /** A hash of the contents. */
  version: string;
}

/** A program with its herd files, or an image, that comes with the static files. */
export type Supplied =
  { source: BuildSource; herd: Partial<Record<HerdRole, SuppliedFile>>; settings: Settings } | { image: SuppliedFile };

/** A script that sets the global `SUPPLIED`. A page that is opened as a file may load scripts, but may fetch nothing. */
export const SUPPLIED_FILE = "supplied.js";
export const WORK_PAGE = "work.html";
export const OFFLINE_FILE = "offline.js";

/** The service worker's file begins with this, as the constant `OFFLINE`. */
export interface OfflineList {
  version: string;
  files: string[];
}
