import { dirname } from "node:path";
import { Command } from "commander";
import { compareImage, type Replaced, sendImage } from "../../link/transfer/send.js";
import { Target } from "../../link/transfer/target.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { figure } from "../../text/numbers.js";
import { isStream } from "../files.js";
import { openImageFile } from "../image-file.js";
import { type FoundImage, imagesWithId } from "../season/nearby-images.js";
import { keepSent, saveBackup } from "../transfer/backup.js";
import { addReaderOptions, type ReaderFlags, TransferProgress, withReader } from "../transfer/connect.js";
import { replacementSummary } from "../transfer/summary.js";

interface Flags extends ReaderFlags {
  backupDir?: string;
  compare?: boolean;
}

/** More copies of a reader than this would only slow the comparison of pages. */
const MOST_EARLIER_IMAGES = 20;

async function run(image: string, flags: Flags): Promise<void> {
  const { file, target } = openImageFile(image, (file) => ({ file, target: new Target(file) }));
  const progress = new TransferProgress();
  if (flags.compare) {
    if (!(await withReader(flags, progress, (line, options) => compareImage(line, target, options))))
      throw new InputError(`what the reader holds differs from ${image}`);
    return console.log(`The reader holds ${image}, unchanged.`);
  }
  const copies: FoundImage[] = [];
  const earlier = (id: number): Uint8Array[] => {
    for (const copy of imagesWithId(id, [image])) if (copies.push(copy) >= MOST_EARLIER_IMAGES) break;
    return copies.map(({ bytes }) => bytes);
  };
  const backUp = (held: Uint8Array): void => {
    progress.clear();
    console.log(saveBackup(flags.backupDir ?? (isStream(image) ? "." : dirname(image)), held));
  };
  const review = (replaced: Replaced): void => {
    progress.clear();
    console.log(replacementSummary(replaced, { path: image, bytes: file }, copies).map(printable).join("\n"));
  };
  const { pagesWritten, lineBytes } = await withReader(flags, progress, (line, options) =>
    sendImage(line, target, { ...options, earlier, backUp, review }),
  );
  keepSent(image, file);
  const outcome = pagesWritten === 0 ? `The reader already holds ${image}` : `Sent and verified ${image}`;
  const pages = `${figure(pagesWritten)} ${pagesWritten === 1 ? "page" : "pages"} written`;
  console.log(`${outcome}: ${pages}, ${figure(lineBytes)} bytes on the line.`);
}

export function command(): Command {
  const base = new Command("send")
    .description("load an image into a reader; data that was never received is saved first")
    .argument("<image>", "an image from build, merge, run --save or receive");
  return addReaderOptions(base)
    .option("--backup-dir <folder>", "where a backup goes (default: beside the image)")
    .option("--compare", "change nothing; exit with 1 unless the reader holds this image")
    .addHelpText("after", "\nExample:\n  hds send flock.img --port /dev/ttyUSB0")
    .action(run);
}
