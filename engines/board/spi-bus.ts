// The SPI bus. What would garble bytes on a real board stops the emulation here.
import { PinState } from "avr8js";
import type { Mcu } from "./mcu.js";
import { PINS, type Pin } from "./pins.js";

export interface SpiChip {
  readonly name: string;
  readonly maxHz: number;
  readonly modes: readonly number[];
  select(): void;
  /** Takes a byte, and gives the one that it shifts out meanwhile. */
  exchange(byte: number): number;
  deselect(): void;
}

/** What the bus reads when no chip drives it. */
export const FLOATING = 0xff;

/** Each chip is selected while its pin is low. */
export function wireSpiBus(mcu: Mcu, chips: readonly { chip: SpiChip; pin: Pin }[]): void {
  const { cpu, spi } = mcu;
  let selected: SpiChip | undefined;
  let shifting = false;
  let answer = FLOATING;

  mcu.ports[PINS.spiClock.port].addListener(() => {
    let chosen: SpiChip | undefined;
    for (const { chip, pin } of chips) {
      if (mcu.stateOf(pin) !== PinState.Low) continue;
      if (chosen) throw new Error(`the firmware selected the ${chosen.name} and the ${chip.name} at once`);
      chosen = chip;
    }
    if (shifting) throw new Error("the firmware changed a pin of the SPI bus in the middle of a byte");
    if (chosen === selected) return;
    selected?.deselect();
    selected = chosen;
    if (chosen && (spi.spiFrequency > chosen.maxHz || !chosen.modes.includes(spi.spiMode)))
      throw new Error(`the ${chosen.name} cannot take SPI mode ${spi.spiMode} at ${spi.spiFrequency} Hz`);
    chosen?.select();
  });

  const finishByte = (): void => {
    shifting = false;
    spi.completeTransfer(answer);
  };
  spi.onByte = (byte) => {
    shifting = true;
    answer = selected?.exchange(byte) ?? FLOATING;
    // A real byte ends one cycle later than its eight bits alone would.
    cpu.addClockEvent(finishByte, spi.transferCycles + 1);
  };
}
