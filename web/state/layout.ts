import { signal } from "@preact/signals";

export type Tab = "problems" | "files" | "table" | "log" | "memory" | "frames" | "printouts" | "sms" | "scenario";

export const tab = signal<Tab>("table");
export const dialog = signal<"programs" | "downloads" | "versions" | undefined>(undefined);

export function closeDialog(): void {
  dialog.value = undefined;
}
