import type { ByteText } from "../../image/program/cursor.js";
import type { KeyAction } from "../../image/program/keys.js";
import type { Place } from "../../image/program/opcodes.js";
import type { Option } from "../../image/program/program.js";
import { Key } from "../port.js";
import type { Lcd } from "../screen/lcd.js";
import { type Dialog, endOfEntry, type Outcome, type Press } from "./dialog.js";
import { drawEntry } from "./entry-box.js";

const NONE = -1;

/** A choice among a list, one shown at a time. */
export class Choosing implements Dialog {
  readonly replacesField = true;
  index: number;
  changed = false;

  /** @param answersWith an O column takes the option's text; all else its number, which is its value less one */
  constructor(
    readonly options: readonly Option[],
    value: number,
    readonly answersWith: "text" | "number",
  ) {
    this.index = options.findIndex((option) => option.value === value);
  }

  begin(action: KeyAction): void {
    if (action === "Enter_Edit Erase") this.choose(NONE);
  }

  private choose(index: number): void {
    this.index = index < this.options.length ? index : NONE;
    this.changed = true;
  }

  private get answer(): ByteText {
    if (this.index === NONE) return "";
    const { text, value } = this.options[this.index];
    return this.answersWith === "text" ? text : String((value - 1) & 255);
  }

  key({ key, long, action: mapped }: Press): Outcome {
    // Up and Down choose where the key map gives them nothing else to do.
    const isFree = mapped === "None" && !long;
    const action = isFree && key === Key.up ? "Next_Char" : isFree && key === Key.down ? "Prev_Char" : mapped;
    const last = this.options.length - 1;
    if (action === "Next_Char" || action === "Put_Key") this.choose(this.index < last ? this.index + 1 : 0);
    else if (action === "Prev_Char") this.choose(this.index > 0 ? this.index - 1 : last);
    else if (action === "First_Char") this.choose(0);
    else if (action === "Last_Char") this.choose(last);
    else if (action === "Clear_Field" || action === "Back_Space") this.choose(NONE);
    return endOfEntry(action, this.answer);
  }

  draw(lcd: Lcd, field: Place | undefined): void {
    drawEntry(lcd, field, this.options[this.index]?.text ?? "", undefined);
  }
}
