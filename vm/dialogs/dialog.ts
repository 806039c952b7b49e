import type { ByteText } from "../../image/program/cursor.js";
import type { KeyAction } from "../../image/program/keys.js";
import type { Place } from "../../image/program/opcodes.js";
import type { Lcd } from "../screen/lcd.js";
import type { Timer } from "../timer.js";

export interface Press {
  key: number;
  long: boolean;
  /** What the key map makes of it while editing. */
  action: KeyAction;
}

export interface Answer {
  /** For the register A and the flag. */
  text: ByteText;
  flag: boolean;
  /** What to do once the run has gone on to its end, unless it is refused. */
  afterwards?: KeyAction;
}

/** "cancel" ends the run that was waiting. Undefined keeps it waiting. */
export type Outcome = Answer | "cancel" | undefined;

/** What a run waits for. It takes the keys, and is drawn over the screen. */
export interface Dialog {
  readonly timer?: Timer;
  /** It is drawn in place of the field under the cursor. */
  readonly replacesField?: boolean;
  /** It holds an entry that would be lost. */
  readonly changed?: boolean;
  key(press: Press): Outcome;
  /** Its timer has run out. */
  expire?(): Outcome;
  /** @param field where the cursor stands, if that is on a field */
  draw(lcd: Lcd, field: Place | undefined): void;
}

const MOVES: readonly KeyAction[] = [
  "Next_Element",
  "Prev_Element",
  "Next_Element Jump_Icon",
  "Prev_Element Jump_Icon",
  "Next_Record",
  "Prev_Record",
];

/** The keys that end any kind of entry. */
export function endOfEntry(action: KeyAction, text: ByteText): Outcome {
  if (action === "Cancel_Edit") return "cancel";
  if (action === "Exit_Edit Confirm") return { text, flag: text !== "" };
  return MOVES.includes(action) ? { text, flag: text !== "", afterwards: action } : undefined;
}
