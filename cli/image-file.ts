// Opens an image file for a command, with advice that suits the kind of file that it turns out to be.
import { MAX_HERD_FILE_BYTES } from "../herd/files/limits.js";
import { ImageFault } from "../image/fault.js";
import { loadImage, MAX_IMAGE_FILE_BYTES } from "../image/file.js";
import { InputError } from "../text/diagnostic.js";
import { readInput, statusOf } from "./files.js";

const SAMPLE_BYTES = 4096;
const SALVAGE_ADVICE = "hds export --salvage saves the records that are still valid";

/** Judges by the content, since even a badly damaged image is neither text nor a workbook. */
export function kindOfFile(bytes: Uint8Array): "program" | "herd file" | "image" {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  if (start.startsWith("PK\x03\x04") || start.startsWith("\xd0\xcf\x11\xe0")) return "herd file";
  const text = /^(\xff\xfe|\xfe\xff)/.test(start) ? start.slice(2).replaceAll("\0", "") : start;
  if (text.startsWith("HDS\x1a") || text.includes("\0") || !/\w/.test(text)) return "image";
  return /^\W*(DEFINE_)?HEADER\b/m.test(text) ? "program" : "herd file";
}

/** Refuses a program or a herd file. The image itself is not checked. */
export function readImageFile(path: string): Uint8Array {
  const mayBeLargeHerdFile = /\.(csv|tsv|txt|xlsx)$/i.test(path) && statusOf(path)?.isFile();
  const file = readInput(path, mayBeLargeHerdFile ? MAX_HERD_FILE_BYTES : MAX_IMAGE_FILE_BYTES);
  const kind = kindOfFile(file);
  if (kind === "image") return file;
  const image = `${path.replace(/\.\w+$/, "")}.img`;
  if (kind === "program" || /\.hds$/i.test(path))
    throw new InputError(`${path} is an HDS program, not an image. Build it first: hds build ${path} -o ${image}`);
  throw new InputError(
    `${path} is not an HDS image; it looks like a herd file. To make an image from it, use ` +
      `hds build APP --table ${path} -o ${image}. If you have no program yet, hds init writes one`,
  );
}

export function withSalvageAdvice({ fault, message }: ImageFault, prefix = ""): ImageFault {
  const advice = fault === "damaged" || fault === "truncated" ? `; ${SALVAGE_ADVICE}` : "";
  return new ImageFault(fault, prefix + message + advice);
}

/** Passes the image file to `open`, such as `openImage` or `loadImage`. An `ImageFault` gains the path and advice. */
export function openImageFile<Opened>(path: string, open: (file: Uint8Array) => Opened): Opened {
  const file = readImageFile(path);
  try {
    return open(file);
  } catch (error) {
    throw error instanceof ImageFault ? withSalvageAdvice(error, `${path}: `) : error;
  }
}

/** The bytes of a valid image file. */
export function checkedImageFile(path: string): Uint8Array {
  return openImageFile(path, (file) => loadImage(file) && file);
}
