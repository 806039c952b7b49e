import { execFileSync } from "node:child_process";

/** Rows of pixels, the top one first. */
export type Bitmap = boolean[][];

function pixelsOf(hexRow: string, width: number): boolean[] {
  const bits = Number.parseInt(hexRow, 16);
  return Array.from({ length: width }, (_, x) => ((bits >> (4 * hexRow.length - 1 - x)) & 1) === 1);
}

/** A font of Debian's xfonts-base, by the font's own character numbers. Each glyph must fill its whole cell. */
export function readX11Font(name: string): Map<number, Bitmap> {
  const path = `/usr/share/fonts/X11/misc/${name}.pcf.gz`;
  const bdf = execFileSync("pcf2bdf", [path], { encoding: "latin1", maxBuffer: 1 << 26 });
  const glyphs = new Map<number, Bitmap>();
  for (const [, code, width, rows] of bdf.matchAll(/^ENCODING (\d+)\n.*?^BBX (\d+).*?^BITMAP\n(.*?)\nENDCHAR/gms)) {
    const bitmap = rows.split("\n").map((row) => pixelsOf(row, Number(width)));
    glyphs.set(Number(code), bitmap);
  }
  return glyphs;
}

export function transpose(bitmap: Bitmap): Bitmap {
  return bitmap[0].map((_, x) => bitmap.map((row) => row[x]));
}

/** The first pixel is bit 0 of the first byte. */
export function packPixels(pixels: readonly boolean[]): number[] {
  const bytes = new Array<number>(Math.ceil(pixels.length / 8)).fill(0);
  for (const [index, dark] of pixels.entries()) bytes[index >> 3] |= +dark << (index & 7);
  return bytes;
}

/** A template literal of base64 in lines of 120; `atob` passes over the line ends. */
export function base64Literal(bytes: readonly number[]): string {
  return `\`\n${Buffer.from(bytes)
    .toString("base64")
    .replace(/.{120}/g, "$&\n")}\``;
}
