import { isDark, LCD_HEIGHT, LCD_WIDTH } from "./frame.js";

const HALF_BLOCKS = " ▀▄█";

/** Two rows of pixels to a line, in a border: 34 lines of 130 characters, with no line end after the last. */
export function frameToText(frame: Uint8Array): string {
  const rule = "─".repeat(LCD_WIDTH);
  const lines = [`┌${rule}┐`];
  for (let y = 0; y < LCD_HEIGHT; y += 2) {
    let line = "";
    for (let x = 0; x < LCD_WIDTH; x++) line += HALF_BLOCKS[+isDark(frame, x, y) + 2 * +isDark(frame, x, y + 1)];
    lines.push(`│${line}│`);
  }
  return [...lines, `└${rule}┘`].join("\n");
}
