// The ST7565 as its SPI pins see it.
import { FLOATING, type SpiChip } from "./spi-bus.js";

const PAGES = 8;
const COLUMNS = 128;
const POWER_CIRCUITS_ON = 0x2f;
const TAKES_ARGUMENT = [0x81, 0xf8];

export class LcdChip implements SpiChip {
  readonly name = "ST7565";
  readonly maxHz = 20_000_000;
  readonly modes = [0, 3];
  /** Pin A0: high for pixels, low for a command. */
  takesPixels = false;
  /** Called when the last column of the last page has been written. */
  onFrame: () => void = () => {};
  private readonly memory = new Uint8Array(PAGES * COLUMNS);
  private page = 0;
  private column = 0;
  private on = false;
  private powered = false;
  private awaitsArgument = false;
  private inReset = true;

  /** What the glass shows: nothing until the display and its power circuits are on. */
  get frame(): Uint8Array {
    return this.on && this.powered ? this.memory.slice() : new Uint8Array(this.memory.length);
  }

  holdInReset(inReset: boolean): void {
    this.inReset = inReset;
    if (!inReset) return;
    this.memory.fill(0x55);
    this.on = false;
    this.powered = false;
    this.awaitsArgument = false;
  }

  select(): void {}

  exchange(byte: number): number {
    if (this.inReset) return FLOATING;
    if (this.takesPixels) this.draw(byte);
    else if (this.awaitsArgument) this.awaitsArgument = false;
    else this.obey(byte);
    return FLOATING;
  }

  deselect(): void {}

  private draw(byte: number): void {
    if (this.page >= PAGES || this.column >= COLUMNS) return;
    this.memory[this.page * COLUMNS + this.column++] = byte;
    if (this.page === PAGES - 1 && this.column === COLUMNS) this.onFrame();
  }

  private obey(command: number): void {
    const low = command & 15;
    if (command >> 4 === 0xb) this.page = low;
    else if (command >> 4 === 1) this.column = (low << 4) | (this.column & 15);
    else if (command >> 4 === 0) this.column = (this.column & 0xf0) | low;
    else if ((command | 1) === 0xaf) this.on = command === 0xaf;
    else if ((command | 7) === POWER_CIRCUITS_ON) this.powered = command === POWER_CIRCUITS_ON;
    else this.awaitsArgument = TAKES_ARGUMENT.includes(command);
  }
}
