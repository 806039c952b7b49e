import { localStamp } from "../worker/recording.js";

/** The browser has read the address long before. */
const ADDRESS_KEPT_MS = 60_000;

export function saveFile(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_KEPT_MS);
}

/** Without its ending, and without a date that `datedName` has added. */
export const stemOf = (name: string): string => name.replace(/(-\d{4}-\d\d-\d\d-\d{6})?\.[^.]*$/, "");

/** As `flock-2026-03-14-083000.img`. */
export function datedName(stem: string, ending: string, time = new Date()): string {
  return `${stem}-${localStamp(time).replace(" ", "-").replaceAll(":", "")}.${ending}`;
}

export function pickFiles(multiple: boolean, use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.addEventListener("change", () => use([...(input.files ?? [])]));
  input.click();
}
