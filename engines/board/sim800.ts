// The SIM800 modem's start-up, after its hardware guide. What it does from then on is up to whoever plays the network.
import { ascii, SerialModule, sameSpeed } from "./serial-module.js";

/** How long PWRKEY must be low, and how long after that press began the serial port works. */
const PRESS_MS = 1200;
const START_MS = 3000;

export class Sim800 extends SerialModule {
  /** Called for each byte that it hears once it has started and answered its first `AT`. */
  onCommandByte: (byte: number) => void = () => {};
  private isStarted = false;
  /** It learns the line's speed from the first `AT`, and says nothing before that. */
  private baud: number | undefined;
  private heard = "";
  private keyChanges = 0;
  private isPressed = false;

  /** Pulls PWRKEY low, or lets it go. */
  pressKey(pressed: boolean): void {
    if (pressed === this.isPressed) return;
    this.isPressed = pressed;
    const change = ++this.keyChanges;
    if (!pressed || !this.powered) return;
    this.after(PRESS_MS, () => change === this.keyChanges && this.toggle());
  }

  /** Replies, and lines that nobody asked for. */
  say(bytes: Iterable<number>): void {
    if (this.baud !== undefined) this.wire.send(bytes, this.baud, 1);
  }

  hear(byte: number, baud: number): void {
    if (this.baud !== undefined) {
      if (sameSpeed(baud, this.baud)) this.onCommandByte(byte);
      return;
    }
    this.heard = this.isStarted ? (this.heard + String.fromCharCode(byte)).slice(-3) : "";
    if (this.heard !== "AT\r") return;
    this.baud = baud;
    this.say(ascii("AT\r\r\nOK\r\n"));
  }

  protected reset(): void {
    this.isStarted = false;
    this.baud = undefined;
    this.heard = "";
  }

  /** The same press that starts it switches it off again. */
  private toggle(): void {
    if (this.isStarted) this.restart();
    else
      this.after(START_MS - PRESS_MS, () => {
        this.isStarted = true;
      });
  }
}
