// The 4×4 key matrix. A column falls at once, but rises only through the CPU's weak pull-up.
import { PinState } from "avr8js";
import { CYCLES_PER_MS, type Mcu } from "./mcu.js";
import { KEY_COLUMNS, KEY_ROWS } from "./pins.js";

/** Twice the longest that keyboards with such a matrix are known to have needed. */
const RISE_CYCLES = 0.03 * CYCLES_PER_MS;

/** Gives the function to call when the held key has changed. */
export function wireKeypad(mcu: Mcu, heldKey: () => number | undefined): () => void {
  const { cpu } = mcu;
  const highFromCycle = KEY_COLUMNS.map(() => 0);
  const drive = (): void => {
    const key = heldKey();
    const rowIsLow = key !== undefined && mcu.stateOf(KEY_ROWS[key >> 2]) === PinState.Low;
    for (const [column, pin] of KEY_COLUMNS.entries()) {
      if (rowIsLow && column === (key & 3)) highFromCycle[column] = Number.POSITIVE_INFINITY;
      else if (highFromCycle[column] === Number.POSITIVE_INFINITY) {
        highFromCycle[column] = cpu.cycles + RISE_CYCLES;
        cpu.addClockEvent(drive, RISE_CYCLES);
      }
      mcu.drive(pin, cpu.cycles >= highFromCycle[column] && mcu.stateOf(pin) === PinState.InputPullUp);
    }
  };
  mcu.ports[KEY_ROWS[0].port].addListener(drive);
  drive();
  return drive;
}
