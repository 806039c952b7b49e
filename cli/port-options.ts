// The flags of every command that opens a serial port.
import { InvalidArgumentError, Option } from "commander";

export const USUAL_BAUD = 115200;

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

export function portOption(): Option {
  return new Option("--port <path>", "the serial port; `hds ports` lists them").makeOptionMandatory();
}

export function baudOption(): Option {
  return new Option("--baud <rate>", "the serial line's speed in baud").argParser(wholeNumber).default(USUAL_BAUD);
}
