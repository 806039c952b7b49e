import type { ByteText } from "../../image/program/cursor.js";
import { LINE_BREAK } from "../data/masks.js";
import { LCD_HEIGHT, LCD_WIDTH } from "../picture/frame.js";
import { grown, type Lcd, type Rectangle } from "./lcd.js";

/** The font of all that the VM draws by itself. */
export const SYSTEM_FONT = 2;
const MARGIN = 3;
const TEXT_WIDTH = LCD_WIDTH - 2 * MARGIN;

/** Breaks at `/`, and a line that is too wide at its last space, or failing that where it must. */
function wrap(lcd: Lcd, text: ByteText): ByteText[] {
  return text.split("/").flatMap((whole) => {
    const lines: ByteText[] = [];
    let rest = whole;
    while (lcd.characters.width(SYSTEM_FONT, rest) > TEXT_WIDTH) {
      let fits = 1;
      while (lcd.characters.width(SYSTEM_FONT, rest.slice(0, fits + 1)) <= TEXT_WIDTH) fits++;
      const space = rest.lastIndexOf(" ", fits);
      lines.push(rest.slice(0, space > 0 ? space : fits));
      rest = rest.slice(space > 0 ? space + 1 : fits);
    }
    return [...lines, rest];
  });
}

/**
 * Draws texts, centred, in a window across the middle of the LCD, with `spareLines` left empty below them. If not all
 * fit, the first texts are left out, and then the last lines. Gives the area of the spare lines.
 */
export function drawPopup(lcd: Lcd, texts: readonly ByteText[], spareLines = 0): Rectangle {
  const lineHeight = lcd.characters.lineHeight(SYSTEM_FONT);
  const room = Math.floor((LCD_HEIGHT - 4) / lineHeight) - spareLines;
  const wrapped = texts.map((text) => wrap(lcd, text));
  while (wrapped.length > 1 && wrapped.flat().length > room) wrapped.shift();
  const lines = wrapped.flat().slice(0, room);
  const height = (lines.length + spareLines) * lineHeight;
  const top = (LCD_HEIGHT - height) >> 1;
  const inside = { left: MARGIN, top, right: LCD_WIDTH - 1 - MARGIN, bottom: top + height - 1 };
  lcd.window(grown(inside, MARGIN, 2));
  lines.forEach((line, index) => {
    const x = (LCD_WIDTH - lcd.characters.width(SYSTEM_FONT, line)) >> 1;
    lcd.write({ x, y: top + index * lineHeight, font: SYSTEM_FONT }, line);
  });
  for (const text of texts.slice(texts.length - wrapped.length)) lcd.note(text.replaceAll("/", LINE_BREAK), inside);
  return { ...inside, top: top + lines.length * lineHeight };
}
