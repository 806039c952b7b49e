import type { ByteText } from "../../image/program/cursor.js";
import { GLYPH_BYTES, GLYPH_SIZE, OWN_CHARSET, OWN_CHARSET_BASE } from "../../image/program/layout.js";
import type { Place } from "../../image/program/opcodes.js";
import type { Program } from "../../image/program/program.js";
import { LINE_BREAK } from "../data/masks.js";
import { LCD_HEIGHT, LCD_WIDTH } from "../picture/frame.js";
import { unicodeOf } from "../rom/characters.js";
import { FONTS, glyphColumn } from "../rom/fonts.js";
import { ICONS } from "../rom/icons.js";

const SPACE = 32;

/** Its edges belong to it. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Something drawn, for scenarios and editors to look at. A device keeps no such list. */
export interface Drawn {
  text: ByteText;
  area: Rectangle;
  /** The instruction that drew it, if one did. */
  address: number | undefined;
}

export function grown({ left, top, right, bottom }: Rectangle, across: number, down = across): Rectangle {
  return { left: left - across, top: top - down, right: right + across, bottom: bottom + down };
}

/** The characters of the running program, or of Windows 1252 where there is none. */
export class Characters {
  private readonly codePage: number;

  constructor(private readonly program?: Program) {
    this.codePage = program && program.charset !== OWN_CHARSET ? program.charset : OWN_CHARSET_BASE;
  }

  get hasOwnGlyphs(): boolean {
    return this.program?.charset === OWN_CHARSET;
  }

  /** The Unicode number and the columns of a glyph in the image. Glyphs are in the order of their bytes. */
  private ownGlyph(byte: number): number[] | undefined {
    if (!this.program || !this.hasOwnGlyphs) return undefined;
    const glyphs = this.program.section("glyphs");
    for (let low = 0, high = (glyphs.end - glyphs.at) / GLYPH_BYTES; low < high; ) {
      const middle = (low + high) >> 1;
      const glyph = glyphs.from(glyphs.at + middle * GLYPH_BYTES);
      const found = glyph.byte();
      if (found === byte) return Array.from({ length: 1 + GLYPH_SIZE }, () => glyph.word());
      if (found < byte) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  /** 0 if the byte is no character. */
  unicode(byte: number): number {
    const own = this.ownGlyph(byte);
    if (own) return own[0];
    if (byte >= SPACE && byte < 127) return byte;
    const unicode = this.hasOwnGlyphs ? SPACE : unicodeOf(this.codePage, byte);
    return unicode === SPACE ? 0 : unicode;
  }

  columns(font: number, byte: number): number[] {
    const own = this.ownGlyph(byte);
    return (
      own?.slice(1) ?? Array.from({ length: FONTS[font].width }, (_, x) => glyphColumn(font, this.codePage, byte, x))
    );
  }

  lineHeight(font: number): number {
    return Math.max(FONTS[font].height, this.hasOwnGlyphs ? GLYPH_SIZE : 0);
  }

  width(font: number, text: ByteText): number {
    let width = 0;
    for (const character of text) width += this.ownGlyph(character.charCodeAt(0)) ? GLYPH_SIZE : FONTS[font].width;
    return width;
  }
}

/** The frame buffer. Whatever falls outside it is clipped. */
export class Lcd {
  readonly frame = new Uint8Array((LCD_WIDTH * LCD_HEIGHT) / 8);
  characters = new Characters();
  drawn: Drawn[] = [];
  /** The instruction being run, for `drawn`. */
  address: number | undefined;

  clear(): void {
    this.frame.fill(0);
    this.drawn = [];
  }

  note(text: ByteText, area: Rectangle): Rectangle {
    this.drawn.push({ text, area, address: this.address });
    return area;
  }

  paint({ left, top, right, bottom }: Rectangle, ink: "black" | "white" | "invert"): void {
    for (let y = Math.max(top, 0); y <= Math.min(bottom, LCD_HEIGHT - 1); y++) {
      const bit = 1 << (y & 7);
      for (let x = Math.max(left, 0); x <= Math.min(right, LCD_WIDTH - 1); x++) {
        const at = (y >> 3) * LCD_WIDTH + x;
        this.frame[at] =
          ink === "invert" ? this.frame[at] ^ bit : ink === "black" ? this.frame[at] | bit : this.frame[at] & ~bit;
      }
    }
  }

  outline(area: Rectangle): void {
    this.paint({ ...area, bottom: area.top }, "black");
    this.paint({ ...area, top: area.bottom }, "black");
    this.paint({ ...area, right: area.left }, "black");
    this.paint({ ...area, left: area.right }, "black");
  }

  /** An outlined, empty window over whatever was there. */
  window(area: Rectangle): void {
    this.paint(grown(area, 1), "white");
    this.outline(area);
  }

  /** Bresenham's line. */
  line(from: Place, to: Place): void {
    const across = Math.abs(to.x - from.x);
    const down = -Math.abs(to.y - from.y);
    let { x, y } = from;
    for (let error = across + down; ; ) {
      this.column(x, y, 1);
      if (x === to.x && y === to.y) return;
      const twice = 2 * error;
      if (twice >= down) {
        error += down;
        x += Math.sign(to.x - from.x);
      }
      if (twice <= across) {
        error += across;
        y += Math.sign(to.y - from.y);
      }
    }
  }

  /** Blackens pixels from x, y downward, bit 0 first. */
  private column(x: number, y: number, bits: number): void {
    if (x >= LCD_WIDTH) return;
    for (let page = y >> 3, left = bits << (y & 7); left !== 0 && page < LCD_HEIGHT / 8; page++, left >>>= 8) {
      this.frame[page * LCD_WIDTH + x] |= left;
    }
  }

  /** Draws one line, and gives the x after it. */
  write({ x, y, font }: Place, text: ByteText): number {
    let at = x;
    for (const character of text) {
      for (const bits of this.characters.columns(font, character.charCodeAt(0))) this.column(at++, y, bits);
    }
    return at;
  }

  /** Where `text` would draw. */
  areaOf({ x, y, font }: Place, text: ByteText): Rectangle {
    const lines = text.split(LINE_BREAK);
    const width = Math.max(...lines.map((line) => this.characters.width(font, line)));
    return { left: x, top: y, right: x + width - 1, bottom: y + lines.length * this.characters.lineHeight(font) - 1 };
  }

  text(place: Place, text: ByteText): Rectangle {
    text.split(LINE_BREAK).forEach((line, index) => {
      this.write({ ...place, y: place.y + index * this.characters.lineHeight(place.font) }, line);
    });
    return this.note(text, this.areaOf(place, text));
  }

  icon({ x, y }: Place, icon: number): Rectangle {
    const { width, height, columns } = ICONS[icon];
    for (let at = 0; at < width; at++) this.column(x + at, y, columns[at]);
    return this.note("", { left: x, top: y, right: x + width - 1, bottom: y + height - 1 });
  }
}
