import type { Fault } from "../image/fault.js";
import { USUAL_LINE } from "./io/lines.js";
import { Key, Line } from "./port.js";
import type { Hardware } from "./runtime.js";
import { drawMenu, selectionAfter } from "./screen/menu.js";
import { drawPopup } from "./screen/popup.js";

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
/** By line. */
export const LOADER_CHOICES = ["USB", "RS232", "Bluetooth"];

/** The "Load New Application" menu: it switches a line on for a transfer, whatever the image's settings say. */
export class Loader {
  private selected: number = Line.usb;
  private chosen = false;

  constructor(private readonly hardware: Hardware) {}

  /** Says whether the menu is still open. */
  key(key: number): boolean {
    if (!this.chosen) this.selected = selectionAfter(key, this.selected, LOADER_CHOICES.length);
    if (key === Key.enter) {
      this.chosen = true;
      this.hardware.lines.set(this.selected, USUAL_LINE);
    }
    return key !== Key.back;
  }

  draw(): void {
    const { lcd } = this.hardware;
    if (this.chosen) drawPopup(lcd, [LOADER_TITLE, LOADER_CHOICES[this.selected]]);
    else {
      drawMenu(lcd, LOADER_CHOICES, this.selected);
      lcd.text({ x: 4, y: 52, font: 2 }, LOADER_TITLE);
    }
  }
}
