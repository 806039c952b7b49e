import { fromByteText } from "../../image/program/cursor.js";
import type { Setting } from "../../image/program/layout.js";
import { packFormat, USUAL_FORMAT, unpackFormat } from "../../image/program/line-format.js";
import { wholeNumber } from "../data/digits.js";
import type { Texts } from "../data/texts.js";
import { Line, type Port } from "../port.js";

export const USUAL_LINE = packFormat(USUAL_FORMAT);

/** The serial lines: which are on, and in what format. */
export class Lines {
  /** By line; undefined while it is off. */
  private readonly formats: (number | undefined)[] = [USUAL_LINE, undefined, undefined, undefined];

  constructor(private readonly port: Port) {}

  isOn(line: number): boolean {
    return this.formats[line] !== undefined;
  }

  /** Where frames and printouts go. */
  get switchedOn(): number {
    return this.isOn(Line.bluetooth) ? Line.bluetooth : this.isOn(Line.rs232) ? Line.rs232 : Line.usb;
  }

  send(line: number, byte: number): void {
    if (this.isOn(line)) this.port.send(line, byte);
  }

  set(line: number, format: number | undefined): void {
    if (this.formats[line] === format) return;
    this.formats[line] = format;
    this.port.setLine(line, format === undefined ? undefined : unpackFormat(format));
  }

  switchOff(): void {
    for (const line of [Line.rs232, Line.bluetooth, Line.gsm]) this.set(line, undefined);
  }

  applySettings(texts: Texts): void {
    const number = (name: Setting): number => wholeNumber(texts.setting(name));
    const rs232 = packFormat({
      speed: number("rs232Speed"),
      dataBits: number("rs232DataBits"),
      parity: number("rs232Parity"),
      stopBits: number("rs232StopBits"),
    });
    this.set(Line.rs232, texts.setting("rs232On") ? rs232 : undefined);
    this.set(Line.bluetooth, texts.setting("bluetoothOn") ? USUAL_LINE : undefined);
    this.set(Line.gsm, texts.setting("gsmOn") ? USUAL_LINE : undefined);
  }

  setUpBluetooth(texts: Texts): void {
    if (!this.isOn(Line.bluetooth)) return;
    this.port.setBluetooth({
      name: fromByteText(texts.setting("bluetoothName")),
      pin: fromByteText(texts.setting("bluetoothPin")),
      auto: texts.setting("bluetoothAuto") === "1",
      address: fromByteText(texts.setting("bluetoothAddress")),
    });
  }
}
