import { Command } from "commander";
import type { HerdContents } from "../../herd/contents.js";
import { openImage } from "../../herd/herd.js";
import { salvageImage } from "../../herd/salvage/salvage.js";
import { ImageFault } from "../../image/fault.js";
import { MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { addExportOptions, type ExportFlags, writeExports } from "../export-options.js";
import { readInput } from "../files.js";

function salvage(file: Uint8Array): HerdContents {
  const herd = salvageImage(file);
  for (const loss of herd.report) console.error(printable(`hds: warning: ${loss}`));
  const log = herd.schema.tables[1].length > 0 ? ` and ${herd.log.count().toLocaleString("en")} of the log` : "";
  console.error(`hds: saved ${herd.table.count().toLocaleString("en")} records of the table${log}`);
  return herd;
}

function openSound(file: Uint8Array): HerdContents {
  try {
    return openImage(file);
  } catch (error) {
    if (!(error instanceof ImageFault) || (error.fault !== "damaged" && error.fault !== "truncated")) throw error;
    throw new InputError(`${error.message}; --salvage saves the records that are still sound`);
  }
}

function run(image: string, flags: ExportFlags & { salvage?: boolean }): void {
  const file = readInput(image, MAX_IMAGE_FILE_BYTES);
  const herd = flags.salvage ? salvage(file) : openSound(file);
  const namesNoFile = [flags.table, flags.log, flags.globals].every((path) => path === undefined);
  writeExports(herd, namesNoFile ? { ...flags, table: "-" } : flags, [image]);
}

export function command(): Command {
  const base = new Command("export")
    .description("write an image's data to files; with no file named, print the table")
    .argument("<image>", "an image from build, run --save or receive");
  return addExportOptions(base)
    .option("--salvage", "from a damaged image, save every record that is still sound")
    .addHelpText("after", "\nExample:\n  hds export flock.img --table animals.xlsx --log events.csv --heading")
    .action(run);
}
