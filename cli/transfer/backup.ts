// The copies that `hds send` and `hds receive` keep.
import { parse, resolve } from "node:path";
import { openImage } from "../../herd/herd.js";
import { unlessDamaged } from "../../image/fault.js";
import { InputError } from "../../text/diagnostic.js";
import { isStream } from "../files.js";
import { historyFolder, keepInHistory, keepOrWarn, writeDated } from "../history.js";
import { recordCounts } from "./connect.js";

/** Returns when the file is on the disk, with a sentence that says where. */
export function saveBackup(folder: string, file: Uint8Array): string {
  const herd = unlessDamaged(() => openImage(file));
  const contents = herd ? recordCounts(herd) : "damaged: try hds export --salvage";
  try {
    return `Saved a backup of the reader's data (${contents}) in ${writeDated(resolve(folder), "backup.img", file)}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = "The reader has data that was never received, so it is left as it was; try --backup-dir";
    throw new InputError(`${error.message}. ${advice}`);
  }
}

function nameOf(path: string | undefined, event: "sent" | "received"): string {
  return path === undefined || isStream(path) ? `${event}.img` : `${parse(path).name}-${event}.img`;
}

export function keepReceived(beside: string | undefined, file: Uint8Array): string | undefined {
  return keepOrWarn(() => writeDated(historyFolder(beside), nameOf(beside, "received"), file));
}

/** What was sent is the base of the next merge, and its file may be built again before that. */
export function keepSent(path: string, file: Uint8Array): void {
  keepOrWarn(() => keepInHistory(path, nameOf(path, "sent"), file));
}
