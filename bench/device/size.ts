import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Firmware, type FirmwareSymbol, readSymbols } from "../../engines/board/firmware.js";
import { deviceFiles, MissingTool, runTool } from "../../engines/build-cache.js";

const ARM_INSTALL_HINT = "apt install gcc-arm-none-eabi";

function fontAndCountryBytes(symbols: readonly FirmwareSymbol[]): number {
  return symbols.filter(({ name }) => /^hds_(font|country)_/.test(name)).reduce((sum, { bytes }) => sum + bytes, 0);
}

/** All of the flash but those tables: the C library, the vectors, the icons and the texts count as code. */
export const codeBytes = ({ flashBytes, symbols }: Firmware): number => flashBytes - fontAndCountryBytes(symbols);

/** device/core alone, without a port or the compiler's library. Null without the compiler. */
export function cortexM0Bytes(): number | null {
  const folder = mkdtempSync(join(tmpdir(), "hds-m0-"));
  const run = (tool: string, ...args: string[]): string =>
    runTool(`arm-none-eabi-${tool}`, args, ARM_INSTALL_HINT, folder);
  try {
    const flags = "-mcpu=cortex-m0 -mthumb -Os -std=c11 -ffreestanding -nostdlib -r -o core.o".split(" ");
    run("gcc", ...flags, ...deviceFiles(["core"], ".c"));
    const [text, data] = run("size", "core.o").split("\n")[1].trim().split(/\s+/).map(Number);
    return text + data - fontAndCountryBytes(readSymbols(run("nm", "--print-size", "core.o")));
  } catch (error) {
    if (error instanceof MissingTool) return null;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
