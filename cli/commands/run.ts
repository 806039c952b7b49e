import { Command, Option } from "commander";
import { ENGINES } from "../../engines/engines.js";
import { loadMemory } from "../../image/dump.js";
import { ImageFault } from "../../image/fault.js";
import { loadImage, MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { SOCKET_LINES } from "../../link/socket.js";
import type { CodePage } from "../../text/codepages.js";
import { readInput, refuseOverwriting } from "../files.js";
import { codepageOption } from "../import-options.js";
import { baudOption } from "../port-options.js";
import type { RunFlags } from "../run/flags.js";
import { hasTerminal, runLive } from "../run/live.js";
import { framingOf } from "../run/port.js";
import { readScenario, runScript } from "../run/script.js";

const PORT_FLAGS = ["baud", "framing", "line", "stay"];

/** A reader on a port may start blank or damaged, since a transfer is what mends that. */
function readMemory(image: string, { port }: RunFlags): Uint8Array {
  const file = readInput(image, MAX_IMAGE_FILE_BYTES);
  try {
    return loadImage(file).bytes;
  } catch (error) {
    if (port === undefined || !(error instanceof ImageFault)) throw error;
    console.error(`hds: warning: ${error.message}; the reader starts with its memory as it is`);
    return loadMemory(file);
  }
}

async function run(image: string, flags: RunFlags & { codepage?: CodePage }, command: Command): Promise<void> {
  const { script, save, serialOut, port } = flags;
  const stray = PORT_FLAGS.find((name) => port === undefined && command.getOptionValueSource(name) === "cli");
  if (stray) command.error(`error: --${stray} needs --port`);
  refuseOverwriting([save, serialOut], [script]);
  refuseOverwriting([serialOut], [image]);
  const eeprom = readMemory(image, flags);
  const steps = script === undefined ? undefined : readScenario(script, flags.codepage);
  if (steps && port === undefined) await runScript(eeprom, steps, flags);
  else if (port !== undefined || hasTerminal()) await runLive(eeprom, steps, flags);
  else command.error("error: there is no terminal to show the reader in: give --script or --port");
}

export function command(): Command {
  return new Command("run")
    .description("run an image: in the terminal, from a scenario, or as a device on a serial port")
    .argument("<image>", "the image, which is changed only if --save names it")
    .option("--script <file>", "play this scenario; - is standard input")
    .option("--save <image>", "write the EEPROM afterwards")
    .option("--serial-out <file>", "write all bytes sent, on any line")
    .addOption(new Option("--engine <name>", "the VM").choices(Object.keys(ENGINES)).default("reference"))
    .addOption(codepageOption())
    .option("--port <path>", "put the reader on this port; without a terminal, standard input takes scenario steps")
    .addOption(baudOption())
    .option("--framing <bits>", "the port's data bits, parity and stop bits (default: 8N1)", framingOf)
    .addOption(
      new Option("--line <name>", "which of the reader's lines the port is").choices(SOCKET_LINES).default("all"),
    )
    .option("--stay", "stay on the port when the scenario has ended")
    .addHelpText(
      "after",
      "\nExample:\n  hds run flock.img --script weighing.txt --save after.img\n  hds run flock.img --port /dev/ttyUSB0 --baud 9600",
    )
    .action(run);
}
