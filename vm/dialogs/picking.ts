import { NO_RECORD, type RecordStore, type View } from "../../image/store/api.js";
import type { Records } from "../data/records.js";
import type { Values } from "../data/values.js";
import { LCD_HEIGHT, LCD_WIDTH } from "../picture/frame.js";
import { Key } from "../port.js";
import type { Lcd } from "../screen/lcd.js";
import { drawRow, ROWS } from "../screen/menu.js";
import { SYSTEM_FONT } from "../screen/popup.js";
import type { Dialog, Outcome, Press } from "./dialog.js";

/** A list of a view's records by one column. The top row is the selected one, and the list moves under it. */
export class Picking implements Dialog {
  constructor(
    private readonly data: { records: Records; values: Values; store: RecordStore },
    /** Asked for at every use, since a joined view changes if the current record is lost while the list shows. */
    private readonly view: () => View | undefined,
    private readonly column: number,
    private selected: number,
  ) {}

  key({ key }: Press): Outcome {
    const { records, store } = this.data;
    if (key === Key.down || key === Key.up) {
      this.selected = records.stepAround(this.view(), this.selected, key === Key.down ? 1 : -1);
    }
    if (key === Key.back || this.selected === NO_RECORD) return "cancel";
    if (key >= Key.zero) return { text: "", flag: false };
    if (key !== Key.enter) return undefined;
    records.moveTo(store.tableOf(this.column), this.selected);
    return { text: "", flag: true };
  }

  draw(lcd: Lcd): void {
    const { records, values, store } = this.data;
    lcd.clear();
    let record = this.selected;
    for (let index = 0; index < ROWS && record !== NO_RECORD; index++) {
      const text = values.shown(this.column, store.get(this.column, record)).replaceAll("\n", " ");
      drawRow(lcd, { index, left: 2, width: LCD_WIDTH - 4, font: SYSTEM_FONT }, text, index === 0);
      if (index < ROWS - 1) record = records.step(this.view(), record);
    }
    lcd.outline({ left: 0, top: 0, right: LCD_WIDTH - 1, bottom: LCD_HEIGHT - 1 });
  }
}
