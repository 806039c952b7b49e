import { Command } from "commander";
import type { HerdContents } from "../../herd/contents.js";
import { openImage } from "../../herd/herd.js";
import { salvageImage } from "../../herd/salvage/salvage.js";
import { printable } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import { addExportOptions, type ExportFlags, writeExports } from "../export-options.js";
import { openImageFile, readImageFile } from "../image-file.js";

const EXAMPLES = `
Examples:
  hds export flock.img --table animals.xlsx --log events.csv --heading
  hds export flock.img --table office.xlsx --into office.xlsx
  hds export flock.img --table births.csv --since sent.img --tags 15 --columns 'Tag=EID,Born=DOB,Farm="UK123456"'`;

function salvage(file: Uint8Array): HerdContents {
  const herd = salvageImage(file);
  for (const loss of herd.report) console.error(printable(`hds: warning: ${loss}`));
  const log = herd.schema.tables[1].length > 0 ? ` and ${figure(herd.log.count())} of the log` : "";
  console.error(`hds: saved ${counted(herd.table.count(), "record")} of the table${log}`);
  return herd;
}

function run(image: string, flags: ExportFlags & { salvage?: boolean }): void {
  const herd = flags.salvage ? salvage(readImageFile(image)) : openImageFile(image, openImage);
  const namesNoFile = [flags.table, flags.log, flags.globals].every((path) => path === undefined);
  writeExports(herd, namesNoFile ? { ...flags, table: "-" } : flags, [image]);
}

export function command(): Command {
  const base = new Command("export")
    .description("write an image's data to files; with no file named, print the table")
    .argument("<image>", "an image from build, run --save, receive or merge")
    .option("--salvage", "from a damaged image, save every record that is still valid");
  return addExportOptions(base).addHelpText("after", EXAMPLES).action(run);
}
