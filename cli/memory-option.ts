import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_MEMORY } from "../compiler/build.js";
import { MAX_MEMORY } from "../image/store/format.js";

const LEAST_MEMORY = 32 * 1024;

function bytesOf(size: string): number {
  const [, count, unit] = /^(\d{1,5})([km])b?$/i.exec(size) ?? [];
  const bytes = Number(count) * (unit?.toLowerCase() === "m" ? 1024 * 1024 : 1024);
  if (bytes >= LEAST_MEMORY && bytes <= MAX_MEMORY) return bytes;
  throw new InvalidArgumentError("Give a size from 32k to 16m: 256k for a V1 reader, 512k for a V2.");
}

export function memoryOption(usual = "512k"): Option {
  return new Option("--memory <size>", "the reader's EEPROM: 256k, 512k, … 16m")
    .argParser(bytesOf)
    .default(DEFAULT_MEMORY, usual);
}

/** Undefined where the flag is left out, for commands that can take the size from an image. */
export function givenMemory(command: Command): number | undefined {
  return command.getOptionValueSource("memory") === "default" ? undefined : command.getOptionValue("memory");
}
