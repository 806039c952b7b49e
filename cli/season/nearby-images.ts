// Finds images by their id, beside the files that a command was given and in the history folders there.
import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { imageId, isAsBuilt, readStamp } from "../../herd/merge/stamp.js";
import { MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { HEADER } from "../../image/store/format.js";
import { isStream, readInput, statusOf } from "../files.js";
import { filesIn, historyFolder } from "../history.js";

export interface FoundImage {
  path: string;
  bytes: Uint8Array;
}

/** Such a search only helps a command, so a file that cannot be read is passed over. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function idOfFile(path: string): number {
  const header = new Uint8Array(HEADER.bytes);
  const descriptor = fs.openSync(path, "r");
  try {
    fs.readSync(descriptor, header);
  } finally {
    fs.closeSync(descriptor);
  }
  return imageId(header);
}

/** The newest first. */
export function* imagesWithId(id: number, beside: readonly string[]): Generator<FoundImage> {
  const folders = beside.flatMap((path) => [historyFolder(path), isStream(path) ? "." : dirname(path)]);
  const paths = [...new Map(folders.map((folder) => [resolve(folder), folder])).values()]
    .flatMap(filesIn)
    .filter((path) => /\.img$/i.test(path) && statusOf(path)?.isFile() && attempt(() => idOfFile(path)) === id)
    .sort((one, other) => Number(statusOf(other)?.mtimeMs) - Number(statusOf(one)?.mtimeMs));
  for (const path of paths) {
    const bytes = attempt(() => readInput(path, MAX_IMAGE_FILE_BYTES));
    if (bytes) yield { path, bytes };
  }
}

/** The image with this id as it was built, before any reader changed it. */
export function sentImage(id: number, beside: readonly string[]): FoundImage | undefined {
  for (const found of imagesWithId(id, beside)) if (attempt(() => isAsBuilt(found.bytes))) return found;
  return undefined;
}

/** The images that this one comes from, as far back as they can be found. */
export function ancestorImages(file: Uint8Array, beside: readonly string[]): Uint8Array[] {
  const ancestors = new Map<number, Uint8Array>();
  for (let id = isAsBuilt(file) ? readStamp(file)?.parent : imageId(file); id !== undefined && !ancestors.has(id); ) {
    const found = sentImage(id, beside);
    if (!found) break;
    ancestors.set(id, found.bytes);
    id = readStamp(found.bytes)?.parent;
  }
  return [...ancestors.values()];
}
