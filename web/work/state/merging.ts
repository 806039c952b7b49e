import { InputError } from "../../../text/diagnostic.js";
import { copyOf } from "../../state/file-kinds.js";
import type { MergeChoices, MergeReport } from "../worker/merge.js";
import type { Backup } from "../worker/storage.js";
import { dialog } from "./dialog.js";
import { backups, host, name, reader, refreshBackups, replaceImage, storage, tools } from "./reader.js";

const UNRELATED =
  "the two do not come from the same image, so they cannot be merged. The other image stays under Backups, where you can download it, or restore it to work with it.";

/** Merges a backup into the memory, unless there are conflicts that the choices do not settle. */
export async function merge(side: Backup, choices: MergeChoices, baseFile?: File): Promise<MergeReport | "no base"> {
  const [other, lineage] = await Promise.all([storage.backupImage(side.time), host.lineage()]);
  const id = await tools.commonAncestor(lineage, other);
  if (id === undefined) throw new InputError(UNRELATED);
  const chosen = baseFile && new Uint8Array(await (await copyOf(baseFile, "image")).blob.arrayBuffer());
  // Images of format 1 can share an id, and the oldest is then the one that the others come from.
  const kept = backups.peek().findLast(({ baseId }) => baseId === id);
  const base = chosen ?? (kept && (await storage.backupImage(kept.time)));
  if (!base) return "no base";
  const own = await reader.image();
  const report = await tools.mergeInto({ base, own: own.image, other, lineage }, choices);
  if (!report.image) return report;
  const isStored = await replaceImage({
    name: `${name.peek()}`,
    image: report.image,
    from: own.revision,
    isBase: true,
  });
  // A tag that was scanned meanwhile must be merged too.
  if (!isStored) return merge(side, choices, baseFile);
  // The next reader may have been loaded with the same file.
  if (chosen) await storage.addBackup({ kind: "sent", name: side.name, image: chosen, isOnlyCopy: false });
  await storage.markCopied(side.time);
  await refreshBackups();
  return report;
}

export async function mergeFile(stem: string, image: Uint8Array): Promise<void> {
  const backup = { kind: "received", name: stem, isOnlyCopy: false } as const;
  const time = await storage.addBackup({ ...backup, image });
  await refreshBackups();
  dialog.value = { kind: "merge", side: { ...backup, time } };
}
