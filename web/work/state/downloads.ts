import type { ExportOptions } from "../../../herd/files/export.js";
import { HERD_ROLES, type HerdRole } from "../../protocol.js";
import { datedName, saveFile } from "../../state/files.js";
import { warn } from "../../state/notices.js";
import type { Backup } from "../worker/storage.js";
import { name, output, reader, recount, refreshBackups, state, storage, tools } from "./reader.js";

async function markDownloaded(roles: readonly HerdRole[], image: Uint8Array): Promise<void> {
  // While the storage is failing, the file matters and the count does not.
  if (state.peek()?.failure === undefined) await storage.setDownloaded(roles, image);
  recount();
}

export async function downloadImage(): Promise<void> {
  const { image } = await reader.image();
  saveFile(datedName(`${name.peek()}`, "img"), image);
  await markDownloaded(HERD_ROLES, image);
}

export async function downloadRecords(role: HerdRole, options: ExportOptions): Promise<void> {
  const { image } = await reader.image();
  const { bytes, warnings } = await tools.exportRecords(image, role, options);
  saveFile(datedName(`${name.peek()}-${role}`, options.format ?? "csv"), bytes);
  for (const warning of warnings) warn(warning);
  await markDownloaded([role], image);
}

export async function downloadGlobals(): Promise<void> {
  saveFile("global out.txt", await tools.globalsOf((await reader.image()).image));
}

export async function downloadOutput(): Promise<void> {
  const bytes = await new Blob(output.peek() as BlobPart[]).arrayBuffer();
  saveFile(datedName(`${name.peek()}-output`, "txt"), new Uint8Array(bytes));
}

export async function downloadBackup({ time, name: stem, kind }: Backup): Promise<void> {
  saveFile(datedName(`${stem}-${kind}`, "img", new Date(time)), await storage.backupImage(time));
  await storage.markCopied(time);
  await refreshBackups();
}
