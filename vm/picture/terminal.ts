import { isDark, LCD_HEIGHT, LCD_WIDTH } from "./frame.js";

const HALF_BLOCKS = " ▀▄█";
const BRAILLE_DOTS = [1, 8, 2, 16, 4, 32, 64, 128];
const BORDERS = 2;

/** A character for each cell of pixels, in a border, with no line end after the last line. */
function inCells(width: number, height: number, cell: (x: number, y: number) => string): string {
  const rule = "─".repeat(LCD_WIDTH / width);
  const row = (y: number): string => Array.from({ length: LCD_WIDTH / width }, (_, x) => cell(width * x, y)).join("");
  const rows = Array.from({ length: LCD_HEIGHT / height }, (_, y) => `│${row(height * y)}│`);
  return [`┌${rule}┐`, ...rows, `└${rule}┘`].join("\n");
}

/** Two rows of pixels to a line: 34 lines of 130 characters. */
export function frameToText(frame: Uint8Array): string {
  return inCells(1, 2, (x, y) => HALF_BLOCKS[+isDark(frame, x, y) + 2 * +isDark(frame, x, y + 1)]);
}

/** As `frameToText` where there is room, and else in braille dots: 18 lines of 66 characters. */
export function frameToFit(frame: Uint8Array, columns: number, rows = Number.POSITIVE_INFINITY): string {
  if (columns >= LCD_WIDTH + BORDERS && rows >= LCD_HEIGHT / 2 + BORDERS) return frameToText(frame);
  return inCells(2, 4, (x, y) =>
    String.fromCharCode(
      BRAILLE_DOTS.reduce((code, dot, at) => code + (isDark(frame, x + (at & 1), y + (at >> 1)) ? dot : 0), 0x2800),
    ),
  );
}
