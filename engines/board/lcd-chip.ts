// An EA DOGM128 panel with its ST7565R controller, as the SPI pins and a viewer see it.
import { FLOATING, type SpiChip } from "./spi-bus.js";

const PAGES = 8;
const COLUMNS = 128;
/** The controller has four more columns than the glass. */
const MEMORY_COLUMNS = 132;
const TAKES_ARGUMENT = [0x81, 0xf8];

/** The panel's settings after a reset. */
const AT_RESET = {
  on: false,
  allPixelsOn: false,
  inverted: false,
  columnsReversed: false,
  rowsReversed: false,
  biasOneSeventh: false,
  powerCircuits: 0,
  regulatorRatio: 4,
  contrast: 32,
};
type Switch = "on" | "allPixelsOn" | "inverted" | "columnsReversed" | "biasOneSeventh";
/** Commands whose lowest bit switches something. */
const SWITCHES: Record<number, Switch> = {
  160: "columnsReversed",
  162: "biasOneSeventh",
  164: "allPixelsOn",
  166: "inverted",
  174: "on",
};

const mirrored = (byte: number): number =>
  Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

export class LcdChip implements SpiChip {
  readonly name = "ST7565";
  /** What u8g2, the usual driver, allows these panels. */
  readonly maxHz = 4_000_000;
  readonly modes = [0, 3];
  /** Pin A0: high for pixels, low for a command. */
  takesPixels = false;
  /** Called when the last column of the last page has been written. */
  onFrame: () => void = () => {};
  private readonly memory = new Uint8Array(PAGES * MEMORY_COLUMNS);
  private settings = { ...AT_RESET };
  private page = 0;
  private column = 0;
  private awaitingCommand: number | undefined;
  private inReset = true;

  /** In its power-saving mode, which these two settings start together, it draws a few microamperes. */
  get isAsleep(): boolean {
    return !this.settings.on && this.settings.allPixelsOn;
  }

  /** What the glass shows. It is wired so that reversed columns and normal rows give an upright picture. */
  get frame(): Uint8Array {
    const { allPixelsOn, inverted, columnsReversed, rowsReversed } = this.settings;
    const frame = new Uint8Array(PAGES * COLUMNS);
    if (!this.isVisible) return frame;
    if (allPixelsOn) return frame.fill(0xff);
    for (let at = 0; at < frame.length; at++) {
      const [page, x] = [at >> 7, at % COLUMNS];
      const column = columnsReversed ? x : MEMORY_COLUMNS - 1 - x;
      const byte = this.memory[(rowsReversed ? PAGES - 1 - page : page) * MEMORY_COLUMNS + column];
      frame[at] = (rowsReversed ? mirrored(byte) : byte) ^ (inverted ? 0xff : 0);
    }
    return frame;
  }

  holdInReset(inReset: boolean): void {
    this.inReset = inReset;
    if (!inReset) return;
    this.memory.fill(0x55);
    this.settings = { ...AT_RESET };
    this.awaitingCommand = undefined;
  }

  select(): void {}

  exchange(byte: number): number {
    if (this.inReset) return FLOATING;
    const command = this.awaitingCommand;
    this.awaitingCommand = undefined;
    if (this.takesPixels) this.draw(byte);
    else if (command === undefined) this.obey(byte);
    else if (command === 0x81) this.settings.contrast = byte & 63;
    return FLOATING;
  }

  deselect(): void {}

  /** The glass needs the maker's bias and ratio, and a contrast near the maker's 22. */
  private get isVisible(): boolean {
    const { on, powerCircuits, biasOneSeventh, regulatorRatio, contrast } = this.settings;
    return on && powerCircuits === 7 && !biasOneSeventh && regulatorRatio === 7 && Math.abs(contrast - 22) <= 8;
  }

  private draw(byte: number): void {
    if (this.page >= PAGES || this.column >= MEMORY_COLUMNS) return;
    this.memory[this.page * MEMORY_COLUMNS + this.column++] = byte;
    if (this.page === PAGES - 1 && this.column === COLUMNS) this.onFrame();
  }

  private obey(command: number): void {
    const { settings } = this;
    const [high, low] = [command >> 4, command & 15];
    const switched = SWITCHES[command & ~1];
    if (switched) settings[switched] = (command & 1) === 1;
    else if (high === 0xb) this.page = low;
    else if (high === 1) this.column = (low << 4) | (this.column & 15);
    else if (high === 0) this.column = (this.column & 0xf0) | low;
    else if (high === 0xc) settings.rowsReversed = low >= 8;
    else if (high === 2) settings[low < 8 ? "regulatorRatio" : "powerCircuits"] = low & 7;
    else if (TAKES_ARGUMENT.includes(command)) this.awaitingCommand = command;
  }
}
