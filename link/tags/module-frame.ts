// The fixed frame of a WL-134 tag module. Its check bytes can have any value, so it is cut by length, not at a line end.
import { tagDigitsProblem } from "../../image/schema/tag.js";
import type { TagRead } from "./frames.js";
import { moduleFields } from "./module-frame.generated.js";

const DATA_BYTES = 26;
const HDX_END = 0x07;
const START = `\\x02[\\dA-F]{${DATA_BYTES}}`;

/** With a group, so that splitting a text keeps the frames. */
export const MODULE_FRAME = new RegExp(`(${START}[^]{2}[\\x03\\x07])`);
/** A frame that lacks only its check bytes or its end. */
export const OPEN_MODULE_FRAME = new RegExp(`${START}[^]{0,2}$`);

const decimal = (lowestFirst: string, digits: number): string =>
  String(Number.parseInt([...lowestFirst].reverse().join(""), 16)).padStart(digits, "0");

/** `text` matches `MODULE_FRAME`, with a character for each byte. Undefined if the frame is damaged. */
export function readModuleFrame(text: string): TagRead | undefined {
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const { number, country, dataBlockFlag, animalFlag, check, inverse, end } = moduleFields(bytes);
  const expected = bytes.subarray(1, 1 + DATA_BYTES).reduce((sum, byte) => sum ^ byte);
  const digits = `${animalFlag}00000${dataBlockFlag}${decimal(country, 4)}${decimal(number, 12)}`;
  if (check !== expected || inverse !== (expected ^ 0xff) || tagDigitsProblem(digits)) return undefined;
  return Number(digits.slice(7)) > 0 ? { digits, ...(end === HDX_END && { hdx: true }) } : undefined;
}
