// What the build and the server tell the page. The page imports this file, so it holds nothing of Node.
import type { BuildSource } from "../compiler/build.js";
import type { DateOrder } from "../herd/files/date-text.js";
import type { CodePage } from "../text/codepages.js";

export const HERD_ROLES = ["table", "log"] as const;
export type HerdRole = (typeof HERD_ROLES)[number];

/** The flags of `hds build`, in a form that JSON keeps. */
export interface Settings {
  memory?: number;
  codepage?: CodePage;
  dateOrder?: DateOrder;
  nullText?: string;
  sheet?: string;
  map?: string;
  skipBadRows?: boolean;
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
