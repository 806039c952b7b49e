import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { openImage } from "../../herd/herd.js";
import { unlessDamaged } from "../../image/fault.js";
import { InputError } from "../../text/diagnostic.js";
import { fileError, syncFolderOf, writeOutput } from "../files.js";
import { recordCounts } from "./connect.js";

function freeName(folder: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const stem = `backup-${local.slice(0, 10)}-${local.slice(11, 19).replaceAll(":", "")}`;
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${stem}${copy > 1 ? `-${copy}` : ""}.img`);
    if (!existsSync(path)) return path;
  }
}

/** Returns when the file is on the disk, with a sentence that says where. */
export function saveBackup(folder: string, file: Uint8Array): string {
  const path = freeName(resolve(folder));
  try {
    mkdirSync(folder, { recursive: true });
    writeOutput(path, file);
    syncFolderOf(path);
  } catch (error) {
    const advice = "The reader has data that was never received, so it is left as it was; try --backup-dir";
    throw new InputError(`${fileError("write", path, error).message}. ${advice}`);
  }
  const herd = unlessDamaged(() => openImage(file));
  const contents = herd ? recordCounts(herd) : "damaged: try hds export --salvage";
  return `Saved a backup of the reader's data (${contents}) in ${path}`;
}
