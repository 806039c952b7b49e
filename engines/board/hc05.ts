// The HC-05 Bluetooth module, after its AT command set.
import { ascii, SerialModule, sameSpeed } from "./serial-module.js";

/** Assumed. */
const START_MS = 800;
const FIXED_BAUD = 38_400;

/** What each setting accepts, and the code of the error for anything else. */
const SETTINGS: Record<string, { valid: RegExp; error: string }> = {
  NAME: { valid: /^.{1,32}$/, error: "4" },
  PSWD: { valid: /^.{1,16}$/, error: "F" },
  ROLE: { valid: /^[012]$/, error: "11" },
  UART: { valid: /^(9600|19200|38400|57600|115200),[01],[012]$/, error: "12" },
  CMODE: { valid: /^[012]$/, error: "1D" },
  BIND: { valid: /^[\da-f]{1,4},[\da-f]{1,2},[\da-f]{1,6}$/i, error: "1D" },
};

export class Hc05 extends SerialModule {
  /** It keeps these without power. They start as the factory leaves them. */
  readonly settings: Record<string, string> = { NAME: "HC-05", PSWD: "1234", ROLE: "0", UART: "9600,0,0", CMODE: "1" };
  /** Version 3 wants the PIN in quotes. Version 2 would take the quotes as part of it. */
  version: 2 | 3 = 2;
  /** Settings that it refuses, as some copies of the module do. */
  refused: string[] = [];
  /** Called for each byte that goes out over the air. */
  onTransmit: (byte: number) => void = () => {};
  /** With KEY high as it starts, it takes only commands, at a fixed speed. */
  private mode: "starting" | "data" | "commands" = "starting";
  private baud = FIXED_BAUD;
  private command = "";
  private key = false;

  setKey(high: boolean): void {
    this.key = high;
  }

  /** Bytes that come over the air. */
  receive(bytes: Iterable<number>): void {
    if (this.carriesData) this.wire.send(bytes, this.baud, 1);
  }

  hear(byte: number, baud: number): void {
    if (this.mode === "starting" || !sameSpeed(baud, this.baud)) return;
    if (this.carriesData) {
      this.onTransmit(byte);
      return;
    }
    const command = this.command + String.fromCharCode(byte);
    this.command = command.endsWith("\r\n") ? "" : command;
    if (this.command === "") this.wire.send(ascii(`${this.obey(command.slice(0, -2))}\r\n`), this.baud, 1);
  }

  protected reset(): void {
    this.mode = "starting";
    this.command = "";
    if (!this.powered) return;
    this.after(START_MS, () => {
      this.mode = this.key ? "commands" : "data";
      this.baud = this.key ? FIXED_BAUD : Number.parseInt(this.settings.UART, 10);
    });
  }

  private get carriesData(): boolean {
    return this.mode === "data" && !this.key;
  }

  private obey(command: string): string {
    if (command === "AT+RESET") this.after(1, () => this.restart());
    if (command === "AT" || command === "AT+RESET") return "OK";
    const [, name = "", given = ""] = /^AT\+([A-Z]+)=(.*)$/s.exec(command) ?? [];
    if (!Object.hasOwn(SETTINGS, name) || this.refused.includes(name)) return "ERROR:(0)";
    const value = name === "PSWD" && this.version === 3 ? /^"(.*)"$/.exec(given)?.[1] : given;
    if (value === undefined) return "ERROR:(1D)";
    if (!SETTINGS[name].valid.test(value)) return `ERROR:(${SETTINGS[name].error})`;
    this.settings[name] = value;
    return "OK";
  }
}
