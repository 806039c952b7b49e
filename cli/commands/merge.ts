import { basename, parse } from "node:path";
import { Command } from "commander";
import type { HerdFile } from "../../herd/files/import.js";
import { decisionsFile, readDecisions } from "../../herd/merge/decisions-file.js";
import { type MergeOptions, type MergeResult, mergeImages } from "../../herd/merge/merge.js";
import { UnrelatedSide } from "../../herd/merge/sides.js";
import { ImageFault, unlessDamaged } from "../../image/fault.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { isSameFile, isStandardOutput, refuseOverwriting } from "../files.js";
import { keepInHistory, keepOrWarn, replaceFile } from "../history.js";
import { kindOfFile, readImageFile, withSalvageAdvice } from "../image-file.js";
import { addImportOptions, type ImportFlags, importOptionsOf, readHerdFile } from "../import-options.js";
import { givenMemory, memoryOption } from "../memory-option.js";
import { reportDiagnostics } from "../report.js";
import { conflictLines, settledLine, sideLine } from "../season/merge-report.js";
import { ancestorImages, sentImage } from "../season/nearby-images.js";
import { reportWarnings } from "../season/warnings.js";

interface Flags extends ImportFlags {
  output: string;
  prefer?: string[];
  conflicts?: string;
  decisions?: string;
  key?: string | false;
  allowUnrelated?: boolean;
}

function readSide(path: string): HerdFile {
  const file = readHerdFile(path);
  if (kindOfFile(file.bytes) === "program")
    throw new InputError(
      `${path} is an HDS program, and a side is an image or a herd file. To change the program, use hds build --from`,
    );
  return file;
}

/** `--prefer` takes any spelling of a path, a file's name alone, or the word `base`. */
function preferredName(given: string, names: readonly string[], command: Command): string {
  const alike = names.filter((name) => basename(name) === given);
  const name = names.find((other) => isSameFile(other, given)) ?? (alike.length === 1 ? alike[0] : undefined);
  if (name === undefined && given.toLowerCase() !== "base")
    command.error(`error: --prefer ${given} is not one of the files of this merge: ${names.join(", ")}`);
  return name ?? names[0];
}

function mergeWithAdvice(base: HerdFile, sides: HerdFile[], options: MergeOptions, paths: string[]): MergeResult {
  try {
    return mergeImages(base, sides, options);
  } catch (error) {
    if (error instanceof ImageFault) throw withSalvageAdvice(error);
    if (!(error instanceof UnrelatedSide)) throw error;
    const own = sentImage(error.id, paths)?.path;
    const isElsewhere = own !== undefined && !isSameFile(own, error.side) && !isSameFile(own, base.name);
    const advice = isElsewhere
      ? `It comes from ${own}`
      : "The base is the image that was sent; hds send keeps a copy in hds-history";
    throw new InputError(`${error.message}. ${advice}`);
  }
}

function refuseConflicts({ conflicts, settled }: MergeResult, names: readonly string[], flags: Flags): never {
  console.error(conflicts.flatMap(conflictLines).map(printable).join("\n"));
  const list = flags.conflicts;
  if (list !== undefined) replaceFile(list, decisionsFile([...conflicts, ...settled], [...names.slice(1), names[0]]));
  const advice =
    list === undefined
      ? "Choose with --prefer SIDE, or decide one by one: --conflicts FILE writes the list for --decisions FILE"
      : `In ${list}, write a side's name in each row's "use" column, and merge again with --decisions ${list}`;
  throw new InputError(`${counted(conflicts.length, "conflict")}, so ${flags.output} is not written. ${advice}`);
}

function run(basePath: string, sidePaths: string[], flags: Flags, command: Command): void {
  const { output, key } = flags;
  const names = [...new Set([basePath, ...sidePaths])];
  const prefer = flags.prefer?.map((given) => preferredName(given, names, command));
  const base = { name: basePath, bytes: readImageFile(basePath) };
  const sides = sidePaths.map((path) => ({ ...readSide(path), descends: flags.allowUnrelated }));
  const herdFiles = sides.filter(({ bytes }) => kindOfFile(bytes) !== "image").map(({ name }) => name);
  refuseOverwriting([output], [...herdFiles, flags.decisions]);
  refuseOverwriting([flags.conflicts], [...names, output]);
  const decisions =
    flags.decisions === undefined
      ? {}
      : readDecisions(readHerdFile(flags.decisions), names, { codepage: flags.codepage });
  const paths = [...names, output];
  const earlier = unlessDamaged(() => ancestorImages(base.bytes, paths));
  const options = { ...importOptionsOf(flags), prefer, decisions, key, earlier, memory: givenMemory(command) };
  const result = mergeWithAdvice(base, sides, options, paths);

  const { image, records, settled } = result;
  const used = new Set(settled.filter(({ id, chosen }) => decisions[id] === chosen).map(({ id }) => id));
  const idle = Object.keys(decisions).filter((id) => !used.has(id)).length;
  reportDiagnostics(result.diagnostics);
  reportWarnings(result.warnings);
  if (idle > 0)
    reportWarnings([
      `${flags.decisions} has ${counted(idle, "decision")} for no conflict of this merge, or for a side that is not in the conflict`,
    ]);
  if (!image) refuseConflicts(result, names, flags);
  // The next merge needs this base to tell whether a herd file is out of date, and a late reader needs it too.
  replaceFile(output, image, { isNeeded: isSameFile(output, basePath) });
  if (herdFiles.length > 0) keepOrWarn(() => keepInHistory(basePath, `${parse(basePath).name}.img`, base.bytes));
  const totals = [counted(image.length, "byte"), counted(records.table, "record"), counted(records.log, "log record")];
  const lines = [...result.sides.map(sideLine), ...settled.map(settledLine), `${output}: ${totals.join(", ")}`];
  (isStandardOutput(output) ? console.error : console.log)(lines.map(printable).join("\n"));
}

export function command(): Command {
  const base = new Command("merge")
    .description("combine what readers and the office have changed since an image was sent")
    .argument("<base>", "the image that was sent to the readers")
    .argument("<sides...>", "images received from the readers, and the office's herd file")
    .requiredOption("-o, --output <image>", "the image to write")
    .option(
      "--prefer <side>",
      "settle conflicts for this side, or for the base; repeat it for a second choice",
      (side: string, earlier: string[] | undefined) => [...(earlier ?? []), side],
    )
    .option("--conflicts <file>", "if there are conflicts, write them to this CSV file to be decided")
    .option("--decisions <file>", 'settle conflicts as the "use" column of this file says')
    .option("--key <column>", "the column that identifies an animal, if none is unique")
    .option("--no-key", "without a unique column, match records by content and position")
    .option("--allow-unrelated", "merge an image that does not come from the base, if its columns are the same")
    .addOption(memoryOption("that of the base"));
  return addImportOptions(base)
    .addHelpText("after", "\nExample:\n  hds merge flock.img reader-a.img reader-b.img herd.xlsx -o merged.img")
    .action(run);
}
