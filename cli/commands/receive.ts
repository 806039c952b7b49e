import { Command } from "commander";
import { type Herd, openImage } from "../../herd/herd.js";
import { ImageFault } from "../../image/fault.js";
import { MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { addExportOptions, type ExportFlags, writeExports } from "../export-options.js";
import { isStandardOutput, isStream, readInput, refuseOverwriting, statusOf, syncFolderOf } from "../files.js";
import { replaceFile } from "../history.js";
import { keepReceived } from "../transfer/backup.js";
import { addReaderOptions, type ReaderFlags, recordCounts, TransferProgress, withReader } from "../transfer/connect.js";

interface Flags extends ReaderFlags, ExportFlags {
  output?: string;
}

function earlierImage(path: string | undefined): Uint8Array | undefined {
  const status = path === undefined || isStream(path) ? undefined : statusOf(path);
  const isUsable = path !== undefined && status?.isFile() && status.size <= MAX_IMAGE_FILE_BYTES;
  return isUsable ? readInput(path, MAX_IMAGE_FILE_BYTES) : undefined;
}

function openReceived(file: Uint8Array, savedAs: string | undefined): Herd {
  try {
    return openImage(file);
  } catch (error) {
    if (!(error instanceof ImageFault)) throw error;
    const saved = savedAs === undefined ? "Save it with -o, and" : `It is saved as it is in ${savedAs}:`;
    throw new InputError(`in the reader, ${error.message}. ${saved} try hds export --salvage`);
  }
}

async function run(flags: Flags, command: Command): Promise<void> {
  const { output, table, log, globals } = flags;
  const outputs = [output, table, log, globals].filter((path) => path !== undefined);
  if (outputs.length === 0) command.error("error: give -o, --table, --log or --globals");
  refuseOverwriting(outputs, []);
  const files = outputs.filter((path) => !isStream(path));
  const imageFile = files.find((path) => path === output);
  const progress = new TransferProgress();
  const earlier = earlierImage(output);
  let counts = "";
  const keep = (file: Uint8Array): boolean => {
    progress.clear();
    const dated = keepReceived(files[0], file);
    if (dated !== undefined) console.error(printable(`hds: a dated image is kept as ${dated}`));
    if (output !== undefined) replaceFile(output, file);
    const herd = openReceived(file, imageFile ?? dated);
    writeExports(herd, flags, [output]);
    for (const path of files) syncFolderOf(path);
    counts = recordCounts(herd);
    return (dated ?? imageFile) !== undefined;
  };
  const { lineBytes } = await withReader(flags, progress, (line, options) =>
    receiveImage(line, { ...options, earlier, keep }),
  );
  const report = outputs.some(isStandardOutput) ? console.error : console.log;
  report(`Received ${counts}: ${figure(lineBytes)} bytes on the line.`);
}

export function command(): Command {
  const base = addReaderOptions(
    new Command("receive").description("copy a reader's data to the PC, and keep a dated image of it in hds-history"),
  );
  return addExportOptions(base.option("-o, --output <image>", "write the whole image here"))
    .addHelpText("after", "\nExample:\n  hds receive --port /dev/ttyUSB0 -o reader-a.img --log events-a.csv")
    .action(run);
}
