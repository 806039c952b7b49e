import type { ByteText } from "../../image/program/cursor.js";
import type { KeyAction } from "../../image/program/keys.js";
import { TEXT_BYTES } from "../../image/program/layout.js";
import type { Place } from "../../image/program/opcodes.js";
import { allDigits } from "../data/digits.js";
import { boxesOf, boxHolds, decimalMarkAt, LINE_BREAK, maskSteps } from "../data/masks.js";
import { Key } from "../port.js";
import type { Characters, Lcd } from "../screen/lcd.js";
import { Timer } from "../timer.js";
import { type Dialog, endOfEntry, type Outcome, type Press } from "./dialog.js";
import { drawEntry } from "./entry-box.js";

/** A second press of the same key within this time means its next character. */
export const TAP_MS = 1000;
const LETTER_KEYS = "22233344455566677778889999";

/** The digit key that offers a byte. The upper half is laid out so that Cyrillic and Greek fall as on a phone. */
export function digitKeyOf(byte: number): number {
  const character = String.fromCharCode(byte);
  if (allDigits(character)) return Number(character);
  if (/[A-Za-z]/.test(character)) return Number(LETTER_KEYS[(byte & 31) - 1]);
  if (byte >= 0xc0) return 2 + ((byte & 31) >> 2);
  return " +,-./".includes(character) ? 0 : 1;
}

export interface TypingRules {
  mask: ByteText;
  /** Decimal places of a fixed-point number, else 0. */
  fraction: number;
  /** Shown as typed, without the mask's own characters and empty boxes. */
  bare: boolean;
  decimalPoint: ByteText;
  characters: Characters;
}

/** An entry typed on the keypad, a character to each box of a mask. */
export class Typing implements Dialog {
  readonly timer = new Timer();
  readonly replacesField = true;
  readonly boxes: string;
  text: ByteText = "";
  caret: number;
  /** The next character typed replaces the whole entry. */
  selected = true;
  changed = false;

  constructor(
    readonly rules: TypingRules,
    initial: ByteText,
  ) {
    this.boxes = boxesOf(rules.mask);
    for (const character of initial) {
      if (rules.fraction > 0 || boxHolds(this.boxes[this.text.length], character)) this.text += character;
    }
    this.caret = this.text.length;
  }

  /** Starts as the key that opened the entry asks. */
  begin(action: KeyAction, key: number): void {
    if (action === "Enter_Edit Put") this.selected = false;
    if (action === "Enter_Edit Erase" || action === "Enter_Edit Erase_Put") this.replace("", 0);
    if (action === "Enter_Edit Erase_Put" && key >= Key.zero) this.putDigit(key - Key.zero);
  }

  private replace(text: ByteText, caret: number): void {
    this.text = text;
    this.moveCaret(caret);
    this.changed = true;
  }

  private moveCaret(caret: number): void {
    this.caret = Math.max(0, Math.min(caret, this.text.length));
    this.selected = false;
  }

  private fits(text: ByteText): boolean {
    const { fraction } = this.rules;
    if (text.length >= TEXT_BYTES) return false;
    if (fraction === 0) return text.length <= this.boxes.length;
    const mark = decimalMarkAt(text);
    const decimals = text.slice(mark + 1);
    return (
      mark <= this.boxes.length - fraction && decimals.length <= fraction && decimalMarkAt(decimals) === decimals.length
    );
  }

  /** Overwrites the character at the caret. */
  private put(characters: ByteText): boolean {
    const [text, caret] = this.selected ? ["", 0] : [this.text, this.caret];
    const result = text.slice(0, caret) + characters + text.slice(caret + 1);
    if (!this.fits(result)) return false;
    this.replace(result, caret + characters.length);
    return true;
  }

  private putDigit(digit: number): void {
    const { fraction, decimalPoint } = this.rules;
    // Once the whole part is full, the next digit can only be a decimal.
    const put = this.put(String(digit)) || (fraction > 0 && this.put(decimalPoint + digit));
    if (put && this.boxes[this.caret - 1] === "&") this.timer.start(TAP_MS);
  }

  private putDecimalMark(): void {
    const box = this.boxes[this.selected ? 0 : this.caret];
    if (this.rules.fraction > 0 || box === "#") this.put(this.rules.decimalPoint);
  }

  /** The key's next byte that is a character, after the one just typed. */
  private tapAgain(digit: number): void {
    let byte = this.text.charCodeAt(this.caret - 1);
    for (let tried = 0; tried < 256; tried++) {
      byte = (byte + 1) & 255;
      if (byte !== 0 && digitKeyOf(byte) === digit && this.rules.characters.unicode(byte) !== 0) break;
    }
    this.caret--;
    if (this.put(String.fromCharCode(byte))) this.timer.start(TAP_MS);
  }

  key({ key, long, action }: Press): Outcome {
    const tapping = this.timer.running;
    this.timer.stop();
    const digit = key - Key.zero;
    if (digit >= 0 && long && action === "None") this.putDecimalMark();
    else if (action === "Put_Key" && digit >= 0) {
      if (tapping && digitKeyOf(this.text.charCodeAt(this.caret - 1)) === digit) this.tapAgain(digit);
      else this.putDigit(digit);
    } else if (action === "Next_Char") {
      // The keypad has no point: stepping on past the last digit is the way to the decimals.
      if (!this.selected && !tapping && this.caret === this.text.length) this.putDecimalMark();
      else this.moveCaret(tapping ? this.caret : this.caret + 1);
    } else if (action === "Prev_Char") this.moveCaret(this.caret - 1);
    else if (action === "First_Char") this.moveCaret(0);
    else if (action === "Last_Char") this.moveCaret(this.text.length - 1);
    else if (action === "Clear_Field") this.replace("", 0);
    else if (action === "Back_Space" && this.caret > 0) {
      this.replace(this.text.slice(0, this.caret - 1) + this.text.slice(this.caret), this.caret - 1);
    }
    return endOfEntry(action, this.text);
  }

  private inBoxes(): { text: ByteText; caret: number } {
    let text = "";
    let caret: number | undefined;
    let box = 0;
    for (const step of maskSteps(this.rules.mask)) {
      if (step.box && box === this.caret) caret = text.length;
      text += step.box ? (this.text[box++] ?? "_") : step.character === LINE_BREAK ? " " : step.character;
    }
    return { text, caret: caret ?? text.length };
  }

  draw(lcd: Lcd, field: Place | undefined): void {
    const { text, caret } = this.rules.bare || this.rules.fraction > 0 ? this : this.inBoxes();
    drawEntry(lcd, field, text, this.selected ? undefined : caret);
  }
}
