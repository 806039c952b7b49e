// What the modules on the serial lines have in common: a power switch, and a line that works only at the right speed.

/** A module's connection to the CPU. */
export interface Wire {
  /** `onArrival` is called as each byte reaches the CPU. */
  send(bytes: Iterable<number>, baud: number, stopBits: number, onArrival?: () => void): void;
  after(milliseconds: number, action: () => void): void;
}

export const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** A receiver samples each bit in its middle, so over ten bits the two ends may differ by a few per cent. */
export const sameSpeed = (baud: number, other: number): boolean => Math.abs(baud / other - 1) < 0.025;

export abstract class SerialModule {
  powered = false;
  protected wire: Wire = { send() {}, after() {} };
  private powerChanges = 0;

  /** The CPU has been reset, which leaves every power switch off. */
  connect(wire: Wire): void {
    this.setPower(false);
    this.wire = wire;
  }

  setPower(on: boolean): void {
    if (on === this.powered) return;
    this.powered = on;
    this.restart();
  }

  /** Takes a byte that the CPU has sent at this speed. */
  abstract hear(byte: number, baud: number): void;

  /** Forgets all that the module does not keep without power, and starts if it has power. */
  protected abstract reset(): void;

  protected restart(): void {
    this.powerChanges++;
    this.reset();
  }

  /** Nothing happens if the module restarts first. */
  protected after(milliseconds: number, action: () => void): void {
    const { powerChanges } = this;
    this.wire.after(milliseconds, () => powerChanges === this.powerChanges && action());
  }
}
