import { FONTS, glyphColumn } from "../../vm/rom/fonts.js";

const FONT = 1;
const { width } = FONTS[FONT];
const CHARACTERS = new Map(
  Array.from({ length: 95 }, (_, at) => [
    Array.from({ length: width }, (_, x) => glyphColumn(FONT, 0, 32 + at, x)).join(),
    String.fromCharCode(32 + at),
  ]),
);

/** The rows of text that the drivers have drawn by themselves. */
export function readScreen(frame: Uint8Array): string {
  const rows = Array.from({ length: 8 }, (_, row) =>
    Array.from({ length: Math.floor(128 / width) }, (_, cell) => {
      const start = 128 * row + width * cell;
      return CHARACTERS.get(frame.subarray(start, start + width).join()) ?? "#";
    }),
  );
  return rows
    .map((row) => row.join("").trimEnd())
    .join("\n")
    .trim();
}
