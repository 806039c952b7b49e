import { Command, InvalidArgumentError, Option } from "commander";
import { isTagPrefix } from "../../herd/files/cell-writer.js";
import { csvLine } from "../../herd/files/csv.js";
import { tagIdentity } from "../../image/schema/tag-text.js";
import { openPort } from "../../link/ports.js";
import { FRAME_FORMATS, type FrameFormat, type TagRead } from "../../link/tags/frames.js";
import { listenForTags } from "../../link/tags/listen.js";
import { printedTag } from "../../link/tags/recogniser.js";
import { HEADING, rowOf } from "../../link/tags/rows.js";
import { InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { noticeOf } from "../listen-notices.js";
import { baudOption, portOption, wholeNumber } from "../port-options.js";
import { appendRows, recordedTags } from "../tag-file.js";

interface Flags {
  port: string;
  output?: string;
  count?: number;
  unique?: boolean;
  baud: number;
  frame?: FrameFormat;
  tagPrefix?: string;
}

function tagPrefix(text: string): string {
  if (!isTagPrefix(text)) throw new InvalidArgumentError('Give one character, other than a digit or = + - @ ".');
  return text;
}

class Recorder {
  count = 0;
  private seen = new Set<string>();
  private readonly file: string | undefined;

  constructor(private readonly flags: Flags) {
    this.file = flags.output === "-" || flags.output === "/dev/stdout" ? undefined : flags.output;
  }

  /** A file that cannot take rows is reported before the first animal is scanned. */
  start(): void {
    if (this.file === undefined) console.log(csvLine(HEADING, ","));
    else appendRows(this.file, []);
    if (this.file !== undefined && this.flags.unique) this.seen = new Set(recordedTags(this.file));
  }

  record(read: TagRead): void {
    const identity = tagIdentity(read.digits);
    if (this.seen.has(identity)) {
      console.error(`Already recorded: ${printedTag(read.digits)}`);
      return;
    }
    if (this.flags.unique) this.seen.add(identity);
    const row = rowOf(read, new Date(), this.flags.tagPrefix);
    const line = csvLine(row, ",");
    try {
      if (this.file !== undefined) appendRows(this.file, [row]);
    } catch (error) {
      throw new InputError(`${(error as Error).message}\nThis read is not in the file: ${line}`);
    }
    console.log(line);
    this.count++;
  }
}

async function listen(flags: Flags): Promise<void> {
  const recorder = new Recorder(flags);
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopping.abort());
  await listenForTags({
    open: () => openPort(flags.port, { baudRate: flags.baud }),
    format: flags.frame,
    signal: stopping.signal,
    onEvent(event) {
      if (event.kind === "opened") recorder.start();
      if (event.kind !== "tag") console.error(noticeOf(event, flags));
      else if (recorder.count !== flags.count) {
        recorder.record(event.read);
        if (event.warning) console.error(`Warning: ${event.warning}`);
      }
      if (recorder.count === flags.count) stopping.abort();
    },
  });
  console.error(`Recorded ${counted(recorder.count, "tag")}.`);
}

export function command(): Command {
  return new Command("listen")
    .description("record the tags that a reader sends, as CSV")
    .addOption(portOption())
    .option("-o, --output <csv>", "add the rows to this file, as well as showing them")
    .option("--count <n>", "stop after this many rows", wholeNumber)
    .option("--unique", "drop a tag that has been recorded already, in this run or in the file")
    .addOption(baudOption())
    .addOption(
      new Option(
        "--frame <format>",
        "accept only this format, even where a line could be a piece of a longer frame",
      ).choices(FRAME_FORMATS),
    )
    .option("--tag-prefix <char>", "put this before each tag, so that a spreadsheet keeps it as text", tagPrefix)
    .addHelpText("after", "\nExample:\n  hds listen --port /dev/ttyUSB0 -o scans.csv --unique")
    .action(listen);
}
