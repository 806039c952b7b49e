import { dirname } from "node:path";
import { Command } from "commander";
import { MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import { compareImage, sendImage } from "../../link/transfer/send.js";
import { Target } from "../../link/transfer/target.js";
import { InputError } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { readInput } from "../files.js";
import { saveBackup } from "../transfer/backup.js";
import { addReaderOptions, type ReaderFlags, TransferProgress, withReader } from "../transfer/connect.js";

interface Flags extends ReaderFlags {
  backupDir?: string;
  compare?: boolean;
}

async function run(image: string, flags: Flags): Promise<void> {
  const target = new Target(readInput(image, MAX_IMAGE_FILE_BYTES));
  const progress = new TransferProgress();
  if (flags.compare) {
    if (!(await withReader(flags, progress, (line, options) => compareImage(line, target, options))))
      throw new InputError(`what the reader holds differs from ${image}`);
    return console.log(`The reader holds ${image}, unchanged.`);
  }
  const backUp = (file: Uint8Array): void => {
    progress.clear();
    console.log(saveBackup(flags.backupDir ?? (image.startsWith("/dev/") ? "." : dirname(image)), file));
  };
  const { pagesWritten, lineBytes } = await withReader(flags, progress, (line, options) =>
    sendImage(line, target, { ...options, backUp }),
  );
  const outcome = pagesWritten === 0 ? `The reader already holds ${image}` : `Sent and verified ${image}`;
  const pages = `${figure(pagesWritten)} ${pagesWritten === 1 ? "page" : "pages"} written`;
  console.log(`${outcome}: ${pages}, ${figure(lineBytes)} bytes on the line.`);
}

export function command(): Command {
  const base = new Command("send")
    .description("load an image into a reader, after saving any data that was never received")
    .argument("<image>", "an image from build, run --save or receive");
  return addReaderOptions(base)
    .option("--backup-dir <folder>", "where a backup goes (default: beside the image)")
    .option("--compare", "change nothing; exit with 1 unless the reader holds this image")
    .addHelpText("after", "\nExample:\n  hds send flock.img --port /dev/ttyUSB0")
    .action(run);
}
