import type { ByteText } from "../../image/program/cursor.js";
import type { Place } from "../../image/program/opcodes.js";
import { LCD_WIDTH } from "../picture/frame.js";
import { FONTS } from "../rom/fonts.js";
import { grown, type Lcd } from "../screen/lcd.js";
import { SYSTEM_FONT } from "../screen/popup.js";

const RIGHT_EDGE = LCD_WIDTH - 2;
const WITHOUT_FIELD: Place = { x: 4, y: 27, font: SYSTEM_FONT };

/**
 * Draws an entry in a window at its field, moved left and then scrolled as far as it takes to keep the caret in sight.
 * Without a caret the entry is selected as a whole, and drawn white on black.
 */
export function drawEntry(lcd: Lcd, field: Place | undefined, whole: ByteText, caret: number | undefined): void {
  const { x, y, font } = field ?? WITHOUT_FIELD;
  const cell = FONTS[font].width;
  const room = (text: ByteText): number => lcd.characters.width(font, text) + (caret === whole.length ? cell : 0);
  let skipped = 0;
  while (skipped < (caret ?? whole.length) && room(whole.slice(skipped)) > RIGHT_EDGE - 2) skipped++;
  const text = whole.slice(skipped);
  const width = Math.max(room(text), 3 * cell);
  const place = { x: Math.max(Math.min(x, RIGHT_EDGE - width), 2), y, font };
  const area = { left: place.x, top: y, right: place.x + width - 1, bottom: y + lcd.characters.lineHeight(font) - 1 };
  lcd.window(grown(area, 2, 1));
  lcd.write(place, text);
  lcd.note(text, area);
  if (caret === undefined) lcd.paint(grown(area, 1, 0), "invert");
  else {
    const left = place.x + lcd.characters.width(font, whole.slice(skipped, caret));
    lcd.paint({ ...area, left, right: left + cell - 1 }, "invert");
  }
}
