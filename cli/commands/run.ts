import { Command, Option } from "commander";
import { ENGINES } from "../../device/engines.js";
import { loadImage, MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import type { CodePage } from "../../text/codepages.js";
import { readInput, refuseOverwriting } from "../files.js";
import { codepageOption } from "../import-options.js";
import type { RunFlags } from "../run/flags.js";
import { runLive } from "../run/live.js";
import { readScenario, runScript } from "../run/script.js";

async function run(image: string, flags: RunFlags & { codepage?: CodePage }, command: Command): Promise<void> {
  const { script, save, serialOut } = flags;
  refuseOverwriting([save, serialOut], [script]);
  refuseOverwriting([serialOut], [image]);
  const eeprom = loadImage(readInput(image, MAX_IMAGE_FILE_BYTES)).bytes;
  if (script !== undefined) await runScript(eeprom, readScenario(script, flags.codepage), flags);
  else if (process.stdin.isTTY && process.stdout.isTTY) await runLive(eeprom, flags);
  else command.error("error: there is no terminal to show the reader in: give --script");
}

export function command(): Command {
  return new Command("run")
    .description("run an image: in the terminal, or from a scenario")
    .argument("<image>", "the image, which is changed only if --save names it")
    .option("--script <file>", "play this scenario; - is standard input")
    .option("--save <image>", "write the EEPROM afterwards")
    .option("--serial-out <file>", "write all bytes sent, on any line")
    .addOption(new Option("--engine <name>", "the VM").choices(Object.keys(ENGINES)).default("reference"))
    .addOption(codepageOption())
    .addHelpText("after", "\nExample:\n  hds run flock.img --script weighing.txt --save after.img")
    .action(run);
}
