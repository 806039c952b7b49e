// Builds the board's firmware with avr-gcc, and reads the result.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedBuild, deviceFiles, deviceFolder, runTool } from "../build-cache.js";
import { CPU_HZ, FLASH_BYTES, RAM_START } from "./mcu.js";

export const AVR_INSTALL_HINT = "the board's firmware needs gcc-avr and avr-libc (apt install gcc-avr avr-libc)";

const FLAGS = [
  ...["-mmcu=atmega2560", `-DF_CPU=${CPU_HZ}UL`, "-std=gnu11", "-Wall", "-Wextra", "-Waddr-space-convert"],
  ...["-Os", "-flto", "-mrelax", "-mcall-prologues", "-fshort-enums"],
  // A switch turned into a table would lie in RAM.
  "-fno-tree-switch-conversion",
  // Functions stay in the order of their sources, so that more calls are short ones.
  ...["-flto-partition=one", "-fno-toplevel-reorder"],
  // This register allocator gives smaller code for a CPU with few pointer registers.
  ...["-fira-algorithm=priority", "-fira-region=all"],
];

export interface FirmwareSymbol {
  name: string;
  address: number;
  bytes: number;
}

export interface Firmware {
  hexPath: string;
  flash: Uint8Array;
  flashBytes: number;
  staticRamBytes: number;
  /** The functions and tables in flash. */
  symbols: FirmwareSymbol[];
  /** What lies in RAM. */
  variables: FirmwareSymbol[];
}

/** The linker gives RAM addresses of its own, from here on. */
const RAM_IN_ELF = 0x800000;

/** Intel HEX, as avr-objcopy writes it. */
function readHex(hex: string): { flash: Uint8Array; flashBytes: number } {
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  let segment = 0;
  let flashBytes = 0;
  for (const line of hex.trim().split(/\s+/)) {
    const record = Buffer.from(line.slice(1), "hex");
    if (record[3] === 2) segment = record.readUInt16BE(4) * 16;
    if (record[3] !== 0) continue;
    flash.set(record.subarray(4, -1), segment + record.readUInt16BE(1));
    flashBytes += record[0];
  }
  return { flash, flashBytes };
}

export function readSymbols(listing: string): FirmwareSymbol[] {
  return [...listing.matchAll(/^([\da-f]{8}) (?:([\da-f]{8}) )?\w (\S+)$/gm)].map(([, address, bytes, name]) => ({
    name,
    address: Number.parseInt(address, 16),
    bytes: Number.parseInt(bytes ?? "0", 16),
  }));
}

const run = (tool: string, args: readonly string[], folder: string): string =>
  runTool(tool, args, AVR_INSTALL_HINT, folder);

/** The drivers, linked with the VM or with other sources that offer its entry points. */
export function buildFirmware(vmSources: readonly string[] = deviceFiles(["core"], ".c")): Firmware {
  // The drivers' own screens use the VM's font.
  const fonts = ["rom.c", "rom.generated.c"].map((name) => join(deviceFolder(), "core", name));
  const sources = [...new Set([...deviceFiles(["avr"], ".c"), ...vmSources, ...fonts])];
  const files = [...sources, ...deviceFiles(["avr", "core"], ".h")];
  const folder = cachedBuild("firmware", { files, settings: FLAGS }, (output) => {
    run("avr-gcc", [...FLAGS, `-I${join(deviceFolder(), "core")}`, ...sources, "-o", "hds.elf"], output);
    run("avr-objcopy", ["-O", "ihex", "-j", ".text", "-j", ".data", "hds.elf", "hds.hex"], output);
    writeFileSync(join(output, "hds.sym"), run("avr-nm", ["--print-size", "--numeric-sort", "hds.elf"], output));
  });
  const hexPath = join(folder, "hds.hex");
  const symbols = readSymbols(readFileSync(join(folder, "hds.sym"), "utf8"));
  const ramEnd = Math.max(...symbols.filter(({ name }) => name === "_end").map(({ address }) => address));
  return {
    hexPath,
    ...readHex(readFileSync(hexPath, "utf8")),
    staticRamBytes: ramEnd - RAM_IN_ELF - RAM_START,
    symbols: symbols.filter(({ address, bytes }) => address < FLASH_BYTES && bytes > 0),
    variables: symbols
      .filter(({ address, bytes }) => address >= RAM_IN_ELF && bytes > 0)
      .map((symbol) => ({ ...symbol, address: symbol.address - RAM_IN_ELF })),
  };
}
