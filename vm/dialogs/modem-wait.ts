import type { ByteText } from "../../image/program/cursor.js";
import { NOTICE_BYTES } from "../data/texts.js";
import { Key } from "../port.js";
import type { Lcd } from "../screen/lcd.js";
import { drawPopup } from "../screen/popup.js";
import { Timer } from "../timer.js";
import type { Answer, Dialog, Outcome, Press } from "./dialog.js";

/** A network may take many seconds to accept a message. */
export const MODEM_MS = 30_000;

/** Waits for a modem's final answer. Echoes and unsolicited lines pass by. */
export class ModemWait implements Dialog {
  readonly timer = new Timer();
  private line: ByteText = "";
  private information: ByteText = "";

  constructor(
    private readonly wanted: "ok" | "prompt",
    private readonly notice: ByteText | undefined,
  ) {
    this.timer.start(MODEM_MS);
  }

  private answer(flag: boolean): Answer {
    return { text: this.information, flag };
  }

  receive(byte: number): Outcome {
    const { line } = this;
    if (byte !== 13 && byte !== 10) {
      if (line.length < NOTICE_BYTES && byte >= 32 && byte < 127) this.line += String.fromCharCode(byte);
      return this.line === ">" && this.wanted === "prompt" ? this.answer(true) : undefined;
    }
    this.line = "";
    if (line.startsWith("+")) this.information = line;
    if (line === "OK") return this.answer(this.wanted === "ok");
    return line === "ERROR" || /^\+CM. ERROR/.test(line) ? this.answer(false) : undefined;
  }

  key({ key }: Press): Outcome {
    return key === Key.back ? this.answer(false) : undefined;
  }

  expire(): Outcome {
    return this.answer(false);
  }

  draw(lcd: Lcd): void {
    if (this.notice !== undefined) drawPopup(lcd, [this.notice]);
  }
}
