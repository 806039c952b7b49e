// The static files as a whole: what comes with them, their list for the service worker, and their copy in a folder.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../text/diagnostic.js";
import { OFFLINE_FILE, type OfflineList, SUPPLIED_FILE, type Supplied, type SuppliedFile } from "../../web/protocol.js";
import { fileError, writeOutput } from "../files.js";

/** By path, with `/` between folders. */
export type Site = ReadonlyMap<string, Uint8Array>;

const LIST_START = "const OFFLINE = ";

function versionOf(parts: Iterable<Uint8Array>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 16);
}

export function suppliedFile(path: string, bytes: Uint8Array): SuppliedFile {
  return { name: basename(path), base64: Buffer.from(bytes).toString("base64"), version: versionOf([bytes]) };
}

/** Adds what is supplied, and lists all the files in the service worker. A browser updates when that file changes. */
export function completeSite(files: Site, supplied: Supplied | null = null): Site {
  const site = new Map(files).set(SUPPLIED_FILE, Buffer.from(`var SUPPLIED = ${JSON.stringify(supplied)};\n`));
  const worker = Buffer.from(site.get(OFFLINE_FILE) ?? []).toString();
  const code = worker.startsWith(LIST_START) ? worker.slice(worker.indexOf("\n") + 1) : worker;
  site.delete(OFFLINE_FILE);
  const list: OfflineList = { version: versionOf(site.values()), files: [...site.keys()] };
  // It is the last to be written, so a browser never installs a folder that is half updated.
  return site.set(OFFLINE_FILE, Buffer.from(`${LIST_START}${JSON.stringify(list)};\n${code}`));
}

/** The names of a site's files, if the folder holds one. */
function filesListedIn(folder: string): string[] | undefined {
  const path = join(folder, OFFLINE_FILE);
  const [line] = fs.existsSync(path) ? fs.readFileSync(path, "utf8").split("\n", 1) : [""];
  if (!line.startsWith(LIST_START)) return undefined;
  return [...(JSON.parse(line.slice(LIST_START.length, -1)) as OfflineList).files, OFFLINE_FILE];
}

export function readSite(folder: string): Site | undefined {
  const names = filesListedIn(folder);
  return names && new Map(names.map((name) => [name, fs.readFileSync(join(folder, name))]));
}

/** Replaces an earlier copy of the site, but no file of anyone else's. */
export function writeSite(folder: string, site: Site): void {
  try {
    const earlier = filesListedIn(folder) ?? [];
    for (const [name, bytes] of site) {
      const path = join(folder, name);
      if (fs.existsSync(path) && !earlier.includes(name) && !fs.readFileSync(path).equals(bytes))
        throw new InputError(`${path} is not from hds web, and would be replaced: choose a new or empty folder`);
    }
    for (const [name, bytes] of site) {
      fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeOutput(join(folder, name), bytes);
    }
  } catch (error) {
    throw fileError("write", folder, error);
  }
}
