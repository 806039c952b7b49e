import type { ByteText } from "../../image/program/cursor.js";
import { LCD_WIDTH } from "../picture/frame.js";
import { Key } from "../port.js";
import type { Lcd } from "./lcd.js";
import { SYSTEM_FONT } from "./popup.js";

export const MENU_ITEMS = 10;
export const ROWS = 5;
export const ROW_HEIGHT = 12;
const NARROW_FONT = 1;

/** One of five rows, from `left` and of this width; the selected one is white on black. */
export function drawRow(
  lcd: Lcd,
  row: { index: number; left: number; width: number; font: number },
  text: ByteText,
  selected: boolean,
): void {
  const top = 2 + row.index * ROW_HEIGHT;
  const area = { left: row.left, top, right: row.left + row.width - 1, bottom: top + ROW_HEIGHT - 1 };
  lcd.paint(area, "white");
  lcd.text(
    { x: row.left + 2, y: top + ((ROW_HEIGHT - lcd.characters.lineHeight(row.font)) >> 1), font: row.font },
    text,
  );
  if (selected) lcd.paint(area, "invert");
}

/** More than five labels go in two columns, so that the whole menu is always in sight. */
export function drawMenu(lcd: Lcd, labels: readonly ByteText[], selected: number): void {
  const [width, font] = labels.length > ROWS ? [LCD_WIDTH / 2, NARROW_FONT] : [LCD_WIDTH, SYSTEM_FONT];
  labels.forEach((label, at) => {
    drawRow(lcd, { index: at % ROWS, left: at < ROWS ? 0 : width, width, font }, label, at === selected);
  });
}

export function selectionAfter(key: number, selected: number, items: number): number {
  if (key === Key.down) return (selected + 1) % items;
  return key === Key.up ? (selected + items - 1) % items : selected;
}
