import type { Fault } from "../image/fault.js";
import { type ByteText, fromByteText } from "../image/program/cursor.js";
import { BLUETOOTH_DEFAULTS } from "../image/program/layout.js";
import { PIN_LABEL } from "./application.js";
import type { Texts } from "./data/texts.js";
import { USUAL_LINE } from "./io/lines.js";
import { Key, Line } from "./port.js";
import type { Hardware } from "./runtime.js";
import { drawMenu, selectionAfter } from "./screen/menu.js";
import { drawPopup, SYSTEM_FONT } from "./screen/popup.js";

export const LOADER_KEY = Key.zero + 1;

export const FAULT_TEXTS: Record<Fault, string> = {
  blank: "No application",
  truncated: "Incomplete image",
  newer: "Image is too new",
  damaged: "Damaged image",
  invalid: "Invalid program",
  budget: "Endless program",
};
export const LOADER_HINT = "Press 1 to load one";
export const LOADER_TITLE = "Load New Application";
export const NAME_LABEL = "Name:";
const LABEL_X = 8;
const VALUE_X = 44;
/** By line. */
export const LOADER_CHOICES = ["USB", "RS232", "Bluetooth"];

/** The "Load New Application" menu: it switches a line on for a transfer, whatever the image's settings say. */
export class Loader {
  private selected: number = Line.usb;
  private chosen = false;

  /** @param texts those of the running program, if there is one */
  constructor(
    private readonly hardware: Hardware,
    private readonly texts: Texts | undefined,
  ) {}

  private setting(name: keyof typeof BLUETOOTH_DEFAULTS): ByteText {
    return this.texts?.setting(name) || BLUETOOTH_DEFAULTS[name];
  }

  /** Returns whether the menu is still open. */
  key(key: number): boolean {
    if (!this.chosen) this.selected = selectionAfter(key, this.selected, LOADER_CHOICES.length);
    if (key === Key.enter) {
      this.chosen = true;
      this.hardware.lines.set(this.selected, USUAL_LINE);
      if (this.selected === Line.bluetooth) this.waitForPairing();
    }
    return key !== Key.back;
  }

  private waitForPairing(): void {
    const [name, pin] = [this.setting("bluetoothName"), this.setting("bluetoothPin")].map(fromByteText);
    this.hardware.port.setBluetooth({ name, pin, auto: false, address: new Uint8Array() });
  }

  private drawChoice(): void {
    const { lcd } = this.hardware;
    const pairing = [
      [NAME_LABEL, this.setting("bluetoothName")],
      [PIN_LABEL, this.setting("bluetoothPin")],
    ];
    const rows = this.selected === Line.bluetooth ? pairing : [];
    const { top } = drawPopup(lcd, [LOADER_TITLE, LOADER_CHOICES[this.selected]], rows.length);
    rows.forEach(([label, value], row) => {
      const y = top + row * lcd.characters.lineHeight(SYSTEM_FONT);
      lcd.text({ x: LABEL_X, y, font: SYSTEM_FONT }, label);
      lcd.text({ x: VALUE_X, y, font: SYSTEM_FONT }, value);
    });
  }

  draw(): void {
    const { lcd } = this.hardware;
    if (this.chosen) this.drawChoice();
    else {
      drawMenu(lcd, LOADER_CHOICES, this.selected);
      lcd.text({ x: 4, y: 52, font: 2 }, LOADER_TITLE);
    }
  }
}
