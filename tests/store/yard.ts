// The flock's real program on the reference VM.
import { readFileSync } from "node:fs";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { loadImage, saveImage } from "../../image/file.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { Key } from "../../vm/port.js";
import { applicationOf, openMenu, pressFor } from "../../vm/scenario/keys.js";
import { typeText } from "../../vm/scenario/typist.js";
import { Workbench } from "../../vm/simulation/workbench.js";

export const FLOCK_SOURCE = {
  file: "flock.hds",
  text: readFileSync(new URL("../../examples/flock/flock.hds", import.meta.url), "utf8"),
};

export const herdFile = (name, text) => (text ? { name, bytes: Buffer.from(text) } : undefined);

/** @param files The texts of the table's and the log's file. */
export function buildFlock([table, log] = [], memory = undefined) {
  return build(FLOCK_SOURCE, { table: herdFile("table.csv", table), log: herdFile("log.csv", log), memory }).image;
}

export const rowsOf = (herd) => [[...herd.table.rows()], [...herd.log.rows()]];

export class Yard extends Workbench {
  static withImage(image, ...menu) {
    return new Yard(loadImage(image).bytes, ...menu);
  }

  constructor(eeprom, ...menu) {
    super(eeprom);
    this.eeprom = this.simulator.port.eeprom;
    if (menu.length > 0) openMenu(this, menu);
  }

  read(digits) {
    this.scan(tagFromDigits(digits), false);
  }

  /** Moves the cursor on to the field of this column, types the text and confirms it. */
  enter(column, text) {
    const { macro } = applicationOf(this);
    for (let moves = 0; macro.focused?.column !== column; moves++) {
      if (moves === 12) throw new Error(`the cursor does not reach column ${column}`);
      const isOnScreen = macro.layout.widgets.some((widget) => widget.column === column);
      pressFor(this, "navigation", isOnScreen ? "Next_Element" : "Next_Screen");
    }
    typeText(this, text);
    this.press(Key.enter);
  }

  shows(text) {
    return this.simulator.drawn.some((item) => item.text.includes(text));
  }

  /** What the next power-on would find, after the host's check of the whole image. */
  herd() {
    return openImage(saveImage(this.eeprom));
  }
}
