import type { ByteText } from "../../image/program/cursor.js";
import { LCD_WIDTH } from "../picture/frame.js";
import { Key } from "../port.js";
import { grown, type Lcd } from "../screen/lcd.js";
import { drawPopup, SYSTEM_FONT } from "../screen/popup.js";
import type { Dialog, Outcome, Press } from "./dialog.js";

export class Question implements Dialog {
  private yes = true;

  constructor(
    private readonly text: ByteText,
    private readonly answers: readonly [yes: ByteText, no: ByteText],
  ) {}

  key({ key }: Press): Outcome {
    if (key === Key.up || key === Key.down) this.yes = !this.yes;
    return key === Key.enter || key === Key.back ? { text: "", flag: this.yes && key === Key.enter } : undefined;
  }

  draw(lcd: Lcd): void {
    const { top } = drawPopup(lcd, [this.text], 1);
    this.answers.forEach((answer, index) => {
      const middle = (LCD_WIDTH / 4) * (1 + 2 * index);
      const x = Math.max(middle - (lcd.characters.width(SYSTEM_FONT, answer) >> 1), 0);
      const area = lcd.text({ x, y: top, font: SYSTEM_FONT }, answer);
      if (this.yes === (index === 0)) lcd.paint(grown(area, 2, 0), "invert");
    });
  }
}
