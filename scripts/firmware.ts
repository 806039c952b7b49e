// Builds the board's firmware into build/hds.hex.
import { copyFileSync, mkdirSync } from "node:fs";
import { buildFirmware } from "../engines/board/firmware.js";
import { InputError } from "../text/diagnostic.js";

try {
  const { hexPath, flashBytes, staticRamBytes } = buildFirmware();
  mkdirSync("build", { recursive: true });
  copyFileSync(hexPath, "build/hds.hex");
  console.log(`build/hds.hex: ${flashBytes} bytes of flash, ${staticRamBytes} bytes of static RAM`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
