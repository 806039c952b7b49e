// Paints what the LCD should show, by "Pixels" in docs/format-program.md. Only the fonts and icons are the VM's own.
import { ICON_NAMES } from "../../../image/program/opcodes.js";
import { FONTS, glyphColumn } from "../../../vm/rom/fonts.js";
import { ICONS } from "../../../vm/rom/icons.js";
import { bytesOf, range } from "./bytes.js";

/** Left, top, right and bottom, each included. */
export type Box = [number, number, number, number];
export const grown = ([left, top, right, bottom]: Box, x: number, y = x): Box => [
  left - x,
  top - y,
  right + x,
  bottom + y,
];

export class Painter {
  readonly frame = new Uint8Array(1024);
  /** Windows 1252. */
  codePage = 2;
  /** 12 with the image's own charset. */
  leastLineHeight = 0;

  private paint([left, top, right, bottom]: Box, ink: (byte: number, bit: number) => number): this {
    for (let y = Math.max(top, 0); y <= Math.min(bottom, 63); y++)
      for (let x = Math.max(left, 0); x <= Math.min(right, 127); x++)
        this.frame[(y >> 3) * 128 + x] = ink(this.frame[(y >> 3) * 128 + x], 1 << (y & 7));
    return this;
  }

  fill = (box: Box): this => this.paint(box, (byte, bit) => byte | bit);
  clear = (box: Box): this => this.paint(box, (byte, bit) => byte & ~bit);
  invert = (box: Box): this => this.paint(box, (byte, bit) => byte ^ bit);
  window = (box: Box): this => this.clear(grown(box, 1)).outline(box);

  dots(...points: [number, number][]): this {
    for (const [x, y] of points) this.fill([x, y, x, y]);
    return this;
  }

  outline([left, top, right, bottom]: Box): this {
    this.fill([left, top, right, top]).fill([left, bottom, right, bottom]);
    return this.fill([left, top, left, bottom]).fill([right, top, right, bottom]);
  }

  /** Each number is a column of pixels, bit 0 on top. */
  columns(left: number, top: number, columns: Iterable<number>): this {
    for (const [x, column] of [...columns].entries())
      this.dots(...range(24).flatMap((y): [number, number][] => ((column >> y) & 1 ? [[left + x, top + y]] : [])));
    return this;
  }

  text(left: number, top: number, text: string, font = 2): this {
    const glyph = (byte: number): number[] =>
      range(FONTS[font].width).map((x) => glyphColumn(font, this.codePage, byte, x));
    return this.columns(left, top, bytesOf(text).flatMap(glyph));
  }

  icon(left: number, top: number, name: (typeof ICON_NAMES)[number]): this {
    return this.columns(left, top, ICONS[ICON_NAMES.indexOf(name)].columns);
  }

  /** The cursor on a field of so many cells, in font 2. */
  cursor = (left: number, top: number, cells: number): this =>
    this.outline(grown([left, top, left + 6 * cells - 1, top + 9], 2, 1));

  /** In font 2. Without a caret, all of it is selected. */
  entry(left: number, top: number, text: string, cells: number, caret?: number): this {
    const box: Box = [left, top, left + 6 * cells - 1, top + 9];
    this.window(grown(box, 2, 1)).text(left, top, text);
    return this.invert(caret === undefined ? grown(box, 1, 0) : [left + 6 * caret, top, left + 6 * caret + 5, top + 9]);
  }

  popup(...lines: string[]): this {
    const height = Math.max(10, this.leastLineHeight);
    const top = (64 - height * lines.length) >> 1;
    this.window([0, top - 2, 127, top + height * lines.length + 1]);
    for (const [at, line] of lines.entries()) this.text((128 - 6 * line.length) >> 1, top + height * at, line);
    return this;
  }

  row(row: number, left: number, width: number, label: string, isSelected: boolean, font = 2): this {
    const box: Box = [left, 2 + 12 * row, left + width - 1, 13 + 12 * row];
    this.clear(box).text(
      left + 2,
      box[1] + ((12 - Math.max(FONTS[font].height, this.leastLineHeight)) >> 1),
      label,
      font,
    );
    return isSelected ? this.invert(box) : this;
  }

  menu(labels: readonly string[], selected: number): this {
    const [width, font] = labels.length > 5 ? [64, 1] : [128, 2];
    for (const [at, label] of labels.entries()) this.row(at % 5, at < 5 ? 0 : 64, width, label, at === selected, font);
    return this;
  }

  list(...labels: string[]): this {
    this.clear([0, 0, 127, 63]);
    for (const [at, label] of labels.entries()) this.row(at, 2, 124, label, at === 0);
    return this.outline([0, 0, 127, 63]);
  }
}
