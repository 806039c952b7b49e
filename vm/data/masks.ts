import type { ByteText } from "../../image/program/cursor.js";
import { isDecimalMark, isDigit } from "./digits.js";

/** No charset has a character here, so it can stand for a mask's or a warning's `/`. */
export const LINE_BREAK = "\n";
/** Stands for a box without a character. */
const NOTHING = "\0";

export interface MaskStep {
  box: boolean;
  character: string;
}

export function* maskSteps(mask: ByteText): Generator<MaskStep> {
  for (let at = 0; at < mask.length; at++) {
    const character = mask[at];
    if (character === "_" && at + 1 < mask.length) yield { box: false, character: mask[++at] };
    else yield { box: "&0#$".includes(character), character: character === "/" ? LINE_BREAK : character };
  }
}

export function boxesOf(mask: ByteText): string {
  let boxes = "";
  for (const { box, character } of maskSteps(mask)) if (box) boxes += character;
  return boxes;
}

/** Whether a box may hold a character. `#` may hold any, though the keypad offers it only some. */
export function boxHolds(box: string | undefined, character: string): boolean {
  return (box !== "0" && box !== "$") || isDigit(character);
}

export function decimalMarkAt(text: ByteText): number {
  let at = 0;
  while (at < text.length && !isDecimalMark(text[at])) at++;
  return at;
}

/** Lines a number's decimal mark up with the mask's. */
function fixedPointCells(text: ByteText, whole: number, fraction: number): ByteText {
  const mark = decimalMarkAt(text);
  const wholeDigits = text.slice(Math.max(mark - whole, 0), mark);
  return wholeDigits.padStart(whole, NOTHING) + text.slice(mark + 1).padEnd(fraction, "0");
}

/** An empty value shows only where the mask asks for zeros: a unit or a separator alone would be clutter. */
export function throughMask(mask: ByteText, fraction: number, text: ByteText, isFromRight = false): ByteText {
  const boxes = boxesOf(mask);
  if (text === "" && !boxes.includes("0")) return "";
  const aligned = isFromRight
    ? text.slice(Math.max(text.length - boxes.length, 0)).padStart(boxes.length, NOTHING)
    : text;
  const cells = fraction > 0 ? fixedPointCells(text, Math.max(boxes.length - fraction, 0), fraction) : aligned;
  let shown = "";
  let next = 0;
  for (const { box, character } of maskSteps(mask)) {
    const cell = box ? (cells[next++] ?? NOTHING) : NOTHING;
    if (cell !== NOTHING && boxHolds(character, cell)) shown += cell;
    else if (!box || character === "0") shown += character;
  }
  return shown;
}

/** The mask under which a date or a time of this format is typed. */
export function maskOfFormat(format: ByteText, letters: string): ByteText {
  return Array.from(format, (character) => (letters.includes(character) ? "$" : `_${character}`)).join("");
}
