import { ImageFault } from "../fault.js";

/** A checksum fails, or parts that were valid when written now disagree. */
export function damaged(part: string): ImageFault {
  return new ImageFault("damaged", `the image is damaged: ${part} fails its check`);
}

/** The checksums are correct, but no builder or reader writes such content. */
export function invalid(part: string): ImageFault {
  return new ImageFault("invalid", `the image is not valid: ${part} is out of range`);
}
