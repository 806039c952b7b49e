import type { ByteText } from "../../image/program/cursor.js";
import { SINKS } from "../../image/program/opcodes.js";
import { Line } from "../port.js";
import type { Characters } from "../screen/lcd.js";
import type { Lines } from "./lines.js";
import type { Sms } from "./sms.js";

/** The one stream into which frames, printouts, modem commands and messages are written. */
export class Output {
  private sink: number = Line.usb;

  constructor(
    private readonly lines: Lines,
    private readonly sms: Sms,
    private readonly characters: Characters,
  ) {}

  open(sink: number): void {
    this.sink = SINKS[sink] === "switchedOn" ? this.lines.switchedOn : sink;
    if (SINKS[sink] === "sms") this.sms.begin();
  }

  private put(byte: number): void {
    if (SINKS[this.sink] === "sms") this.sms.append(byte);
    else this.lines.send(this.sink, byte);
  }

  send(bytes: ByteText): void {
    for (const byte of bytes) this.put(byte.charCodeAt(0));
  }

  /** An image's own charset means nothing outside it, and may use control codes, so it leaves as UTF-8. */
  emit(text: ByteText): void {
    const translated = this.characters.hasOwnGlyphs && SINKS[this.sink] !== "sms";
    for (const character of text) {
      const code = translated ? this.characters.unicode(character.charCodeAt(0)) : character.charCodeAt(0);
      if (!translated || code < 0x80) this.put(code);
      else {
        if (code >= 0x800) this.put(0xe0 | (code >> 12));
        this.put(code >= 0x800 ? 0x80 | ((code >> 6) & 63) : 0xc0 | (code >> 6));
        this.put(0x80 | (code & 63));
      }
    }
  }
}
