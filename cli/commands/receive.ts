import { statSync } from "node:fs";
import { Command } from "commander";
import { type Herd, openImage } from "../../herd/herd.js";
import { ImageFault } from "../../image/fault.js";
import { MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { InputError } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { addExportOptions, type ExportFlags, writeExports } from "../export-options.js";
import { readInput, refuseOverwriting, syncFolderOf, writeOutput } from "../files.js";
import { addReaderOptions, type ReaderFlags, recordCounts, TransferProgress, withReader } from "../transfer/connect.js";

interface Flags extends ReaderFlags, ExportFlags {
  output?: string;
}

/** What went down a pipe may have gone nowhere. */
function isFile(path: string | undefined): path is string {
  try {
    return path !== undefined && path !== "-" && !path.startsWith("/dev/") && statSync(path).isFile();
  } catch {
    return false;
  }
}

function earlierImage(path: string | undefined): Uint8Array | undefined {
  const isUsable = isFile(path) && statSync(path).size <= MAX_IMAGE_FILE_BYTES;
  return isUsable ? readInput(path, MAX_IMAGE_FILE_BYTES) : undefined;
}

function openReceived(file: Uint8Array, output: string | undefined): Herd {
  try {
    return openImage(file);
  } catch (error) {
    if (!(error instanceof ImageFault)) throw error;
    const saved = output === undefined ? "Save it with -o, and" : `It is saved as it is in ${output}:`;
    throw new InputError(`in the reader, ${error.message}. ${saved} try hds export --salvage`);
  }
}

async function run(flags: Flags, command: Command): Promise<void> {
  const { output, table, log, globals } = flags;
  const outputs = [output, table, log, globals];
  if (outputs.every((path) => path === undefined)) command.error("error: give -o, --table, --log or --globals");
  refuseOverwriting(outputs, []);
  const progress = new TransferProgress();
  const earlier = earlierImage(output);
  let counts = "";
  const keep = (file: Uint8Array): boolean => {
    progress.clear();
    if (output !== undefined) writeOutput(output, file);
    const herd = openReceived(file, output);
    writeExports(herd, flags, [output]);
    for (const path of outputs.filter(isFile)) syncFolderOf(path);
    counts = recordCounts(herd);
    return isFile(output) || (isFile(table) && (isFile(log) || herd.log.count() === 0));
  };
  const { lineBytes } = await withReader(flags, progress, (line, options) =>
    receiveImage(line, { ...options, earlier, keep }),
  );
  const usesStandardOutput = outputs.some((path) => path === "-" || path === "/dev/stdout");
  (usesStandardOutput ? console.error : console.log)(`Received ${counts}: ${figure(lineBytes)} bytes on the line.`);
}

export function command(): Command {
  const base = addReaderOptions(new Command("receive").description("bring back a reader's table, log and globals"));
  return addExportOptions(base.option("-o, --output <image>", "write the whole image here"))
    .addHelpText(
      "after",
      "\nExample:\n  hds receive --port /dev/ttyUSB0 -o today.img --table animals.csv --log events.csv",
    )
    .action(run);
}
