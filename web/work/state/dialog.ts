import { signal } from "@preact/signals";
import type { HerdRole } from "../../protocol.js";
import type { BuildRequest, HerdBlob } from "../../worker/builder.js";
import type { Backup } from "../worker/storage.js";

export type WorkDialog =
  | { kind: "menu" | "connections" | "download" | "backups" | "transfer" }
  /** An image file, while the memory has another. */
  | { kind: "image"; name: string; image: Uint8Array; contents: string }
  | { kind: "program"; request: BuildRequest }
  | { kind: "spreadsheet"; file: HerdBlob; table: HerdRole }
  | { kind: "merge"; side: Backup };

export const dialog = signal<WorkDialog | undefined>(undefined);

export function closeDialog(): void {
  dialog.value = undefined;
}

export function openDialog(kind: "menu" | "connections" | "download" | "backups" | "transfer"): void {
  dialog.value = { kind };
}
