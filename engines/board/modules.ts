// The tag module and the Bluetooth module's command mode, as their serial lines see them.
import type { AntennaStatus } from "../../vm/port.js";

const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

function moduleLine(letter: string, bytes: readonly number[]): number[] {
  const check = -bytes.reduce((sum, byte) => sum + byte, letter.charCodeAt(0)) & 255;
  const hex = [...bytes, check].map((byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join("");
  return ascii(`${letter}${hex}\r\n`);
}

export const tagLine = (tag: Uint8Array, halfDuplex: boolean): number[] => moduleLine(halfDuplex ? "H" : "X", [...tag]);

export class TagModule {
  antennaOn = false;
  synchronized = false;
  private command = "";

  constructor(private readonly status: () => AntennaStatus) {}

  /** Gives the module's reply, if the byte ends a command that has one. */
  hear(byte: number): number[] {
    const { command } = this;
    this.command = byte === 13 ? "" : command + String.fromCharCode(byte);
    if (byte !== 13) return [];
    if (command === "?") {
      const { connected, tuning } = this.status();
      return moduleLine("S", [connected ? tuning : 255]);
    }
    this.antennaOn = command === "1" || command === "2";
    this.synchronized = command === "2";
    return [];
  }
}

export class BluetoothModule {
  /** What `AT+NAME=…` and its like have set. The module keeps these without power. */
  readonly settings: Record<string, string> = {};
  private command = "";

  /** Takes a byte sent while the KEY pin is high, and gives the reply. */
  hear(byte: number): number[] {
    this.command += String.fromCharCode(byte);
    if (!this.command.endsWith("\r\n")) return [];
    const parts = /^AT\+([A-Z]+)(?:=(.*))?\r\n$/s.exec(this.command);
    this.command = "";
    if (parts?.[2] !== undefined) this.settings[parts[1]] = parts[2];
    return ascii(parts ? "OK\r\n" : "ERROR:(0)\r\n");
  }
}
