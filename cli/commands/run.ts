import { Command, Option } from "commander";
import { ENGINES } from "../../engines/engines.js";
import { loadMemory } from "../../image/dump.js";
import { ImageFault } from "../../image/fault.js";
import { loadImage } from "../../image/file.js";
import { SOCKET_LINES } from "../../link/socket.js";
import { FRAME_FORMATS } from "../../link/tags/frames.js";
import type { CodePage } from "../../text/codepages.js";
import { isStream, refuseOverwriting } from "../files.js";
import { openImageFile, readImageFile } from "../image-file.js";
import { codepageOption } from "../import-options.js";
import { baudOption, wholeNumber } from "../port-options.js";
import { type RunFlags, usesPorts } from "../run/flags.js";
import { hasTerminal, runLive } from "../run/live.js";
import { framingOf } from "../run/port.js";
import { readScenario, runScript } from "../run/script.js";

/** Each of these flags needs one of the flags listed for it. */
const NEEDED_FLAGS: Record<string, (keyof RunFlags)[]> = {
  baud: ["port", "tags"],
  framing: ["port", "tags"],
  line: ["port"],
  stay: ["port", "tags", "scale"],
  tags: ["save"],
  frame: ["tags"],
  scaleBaud: ["scale"],
};

function checkUsage(flags: RunFlags, command: Command): void {
  const spelled = (name: string): string => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
  for (const [name, needed] of Object.entries(NEEDED_FLAGS))
    if (command.getOptionValueSource(name) === "cli" && needed.every((other) => flags[other] === undefined))
      command.error(`error: ${spelled(name)} needs ${needed.map(spelled).join(" or ")}`);
  if (flags.tags !== undefined && isStream(flags.save ?? ""))
    command.error("error: with --tags, --save must name a file, because it is written at each change");
  const ports = [flags.port, flags.tags, flags.scale].filter((path) => path !== undefined);
  if (new Set(ports).size < ports.length)
    command.error("error: --port, --tags and --scale each need a port of their own");
}

/** A reader on a port may start blank or damaged, since a transfer is what repairs that. */
function readMemory(image: string, { port }: RunFlags): Uint8Array {
  try {
    return openImageFile(image, loadImage).bytes;
  } catch (error) {
    if (port === undefined || !(error instanceof ImageFault)) throw error;
    console.error(`hds: warning: ${error.message}. The reader starts with its memory as it is.`);
    return loadMemory(readImageFile(image));
  }
}

async function run(image: string, flags: RunFlags & { codepage?: CodePage }, command: Command): Promise<void> {
  const { script, save, serialOut } = flags;
  checkUsage(flags, command);
  refuseOverwriting([save, serialOut], [script]);
  refuseOverwriting([serialOut], [image]);
  const memory = readMemory(image, flags);
  const steps = script === undefined ? undefined : readScenario(script, flags.codepage);
  if (steps && !usesPorts(flags)) await runScript(memory, steps, flags);
  else if (usesPorts(flags) || hasTerminal()) await runLive({ path: image, memory }, steps, flags);
  else command.error("error: there is no terminal to show the reader in: give --script, --tags or --port");
}

export function command(): Command {
  return new Command("run")
    .description("run an image: in the terminal, from a scenario, with a stick reader and a scale, or on a serial port")
    .argument("<image>", "the image, which is changed only if --save names it")
    .option("--script <file>", "play this scenario; - is standard input")
    .option("--save <image>", "write the reader's memory to this image")
    .option("--serial-out <file>", "write all bytes that the reader sends, on any line")
    .addOption(new Option("--engine <name>", "the VM to run").choices(Object.keys(ENGINES)).default("reference"))
    .addOption(codepageOption())
    .option("--tags <port>", "take tags from the stick reader on this serial port")
    .addOption(
      new Option("--frame <format>", "accept only this format of tag, as hds listen does").choices(FRAME_FORMATS),
    )
    .option("--scale <port>", "connect the reader's RS232 to the scale on this serial port")
    .option("--scale-baud <rate>", "the scale's speed (default: the reader's own setting for RS232)", wholeNumber)
    .option("--port <path>", "put the reader on this port, as a device that hds send and hds receive can reach")
    .addOption(baudOption())
    .option("--framing <bits>", "the data bits, parity and stop bits of --port and --tags (default: 8N1)", framingOf)
    .addOption(
      new Option("--line <name>", "which of the reader's lines --port is").choices(SOCKET_LINES).default("all"),
    )
    .option("--stay", "keep running when the scenario has ended")
    .addHelpText(
      "after",
      `\nWith a port and no terminal, standard input takes scenario steps.\n\nExamples:\n  hds run flock.img --script weighing.txt --save after.img\n  hds run flock.img --tags /dev/rfcomm0 --scale /dev/ttyUSB0 --save flock.img\n  hds run flock.img --port /dev/ttyUSB0 --baud 9600`,
    )
    .action(run);
}
