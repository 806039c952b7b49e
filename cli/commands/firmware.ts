import { readFileSync } from "node:fs";
import { Command } from "commander";
import { buildFirmware } from "../../engines/board/firmware.js";
import { isStandardOutput, writeOutput } from "../files.js";

const USUAL_PORTS: Partial<Record<NodeJS.Platform, string>> = { win32: "COM3", darwin: "/dev/cu.usbmodem1101" };

function quoted(word: string): string {
  if (/^[\w./:@+-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

export function flashCommand(hexFile: string, port: string): string {
  return `avrdude -p m2560 -c wiring -P ${quoted(port)} -b 115200 -D -U ${quoted(`flash:w:${hexFile}:i`)}`;
}

export function writeFirmware({ output, port }: { output: string; port?: string }): void {
  const { hexPath, flashBytes, staticRamBytes } = buildFirmware();
  writeOutput(output, readFileSync(hexPath));
  if (isStandardOutput(output)) return;
  console.log(`${output}: ${flashBytes} bytes of flash, ${staticRamBytes} bytes of static RAM`);
  console.log(`Flash it to an Arduino Mega 2560 with this command${port ? "" : " (`hds ports` lists the ports)"}:`);
  console.log(`  ${flashCommand(output, port ?? USUAL_PORTS[process.platform] ?? "/dev/ttyACM0")}`);
}

export function command(): Command {
  return new Command("firmware")
    .description("build the firmware for the Arduino Mega board, and print the command that flashes it")
    .requiredOption("-o, --output <file>", "the Intel HEX file to write")
    .option("--port <path>", "the board's serial port, for the printed command")
    .addHelpText(
      "after",
      "\nIt needs avr-gcc and avr-libc. docs/board.md shows how to build the board.\n\nExample:\n  hds firmware -o hds.hex",
    )
    .action(writeFirmware);
}
