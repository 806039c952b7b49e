// Opens the sides of a merge, and checks that they belong to its base.
import { ImageFault } from "../../image/fault.js";
import { type Column, LOG, type Row, TABLE } from "../../image/schema/schema.js";
import { MAGIC } from "../../image/store/format.js";
import { type Diagnostic, hasErrors, InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { ABSENT } from "../files/assignment.js";
import { type HerdFile, type ImportOptions, importRows, optionsFor, outlineFile } from "../files/import.js";
import { quoted } from "../files/sheet.js";
import { isSameRow } from "./match.js";
import { readSnapshot, type Snapshot, TABLE_NAMES } from "./snapshot.js";
import { imageId, isAsBuilt } from "./stamp.js";

/** A reader's image, or a herd file with the table. */
export interface MergeSide extends HerdFile {
  /** The image is known to come from the base, though its id says otherwise. */
  descends?: boolean;
}

export interface NamedSnapshot extends Snapshot {
  fileName: string;
}

export interface Side {
  name: string;
  /** A herd file has no log. */
  rows: readonly [readonly Row[], (readonly Row[])?];
  image?: Snapshot;
  /** The columns that a herd file has. */
  fileColumns?: readonly number[];
  /** Some of a herd file's rows were skipped, so it does not tell which animals are gone. */
  hasSkippedRows?: boolean;
  /** It was made by a merge or `build --from`, so it may already have the new records of other sides. */
  isCombined?: boolean;
}

export interface Remarks {
  warnings: string[];
  diagnostics: Diagnostic[];
}

/** A side that does not come from the base. `id` is the `imageId` of the image that it does come from. */
export class UnrelatedSide extends InputError {
  constructor(
    readonly side: string,
    readonly id: number,
    message: string,
  ) {
    super(message);
  }
}

export function openNamed({ name, bytes }: HerdFile, like?: Snapshot): NamedSnapshot {
  try {
    return { ...readSnapshot(bytes, like), fileName: name };
  } catch (error) {
    throw error instanceof ImageFault ? new ImageFault(error.fault, `${name}: ${error.message}`) : error;
  }
}

function columnDifference(base: Snapshot, side: Snapshot): string | undefined {
  const spell = ({ name, type, mask, options }: Column): string => `${name} (${`${type} ${mask}${options}`.trim()})`;
  for (const table of [TABLE, LOG] as const) {
    const [ours, theirs] = [base, side].map(({ schema }) => schema.tables[table].map(spell));
    const extra = theirs.find((column) => !ours.includes(column));
    const missing = ours.find((column) => !theirs.includes(column));
    const owner = `its ${TABLE_NAMES[table]}`;
    if (extra) return `${owner} has the column ${extra}, and the base's does not`;
    if (missing) return `${owner} lacks the base's column ${missing}`;
    if (!isSameRow(ours, theirs)) return `${owner} has the columns in another order`;
  }
  return undefined;
}

/** Why the side cannot be a later state of the base, if it cannot. */
function lineageProblem(base: Snapshot, side: Snapshot): string | undefined {
  const [baseId, sideId] = [imageId(base.file), imageId(side.file)];
  const isUnused = isAsBuilt(side.file);
  if (sideId === baseId)
    return isUnused && !isAsBuilt(base.file)
      ? "it is the image that was sent, so give it first, as the base"
      : undefined;
  if (sideId === base.stamp?.parent) return "it comes from an earlier image, from which the base was made";
  if (!isUnused) return "its reader was loaded with another image";
  return [undefined, baseId].includes(side.stamp?.parent) ? undefined : "it was made from another image";
}

function openImageSide(base: NamedSnapshot, given: MergeSide, { warnings }: Remarks): Side {
  const { name } = given;
  const image = openNamed(given, base);
  const id = imageId(image.file);
  const problem = columnDifference(base, image) ?? (given.descends ? undefined : lineageProblem(base, image));
  if (problem) throw new UnrelatedSide(name, id, `${name} does not come from the base ${base.fileName}: ${problem}`);
  const isRebuilt = id !== imageId(base.file);
  const isCombined = isRebuilt && image.stamp?.parent !== undefined;
  if (isRebuilt && !isCombined && !given.descends)
    warnings.push(
      `${name} does not come from the base ${base.fileName}: it was built from herd files. ` +
        "Every difference from the base is taken as a change",
    );
  return { name, rows: image.rows, image, isCombined };
}

/** A merge keeps the base's program, and with it the characters that the reader can show. */
function checkCharacters({ charset, schema }: Snapshot, name: string, row: Row, line: number): void {
  const at = row.findIndex((cell) => charset.firstMissing(cell) !== undefined);
  if (at < 0) return;
  throw new InputError(
    `${name}, line ${line}, column ${schema.tables[TABLE][at].name}: ${quoted(row[at])} has the character ` +
      `"${charset.firstMissing(row[at])}", which is not in the base's character set. ` +
      "Spell the value without it for this merge; hds build chooses a character set that suits the data",
  );
}

function openFileSide(base: Snapshot, file: HerdFile, given: ImportOptions, remarks: Remarks): Side {
  const { schema, globals, messages } = base;
  const { name } = file;
  const columns = schema.tables[TABLE];
  const target = { columns, formats: schema.formats, globals, messages };
  const options = { ...optionsFor(given, schema, TABLE), partial: true };
  const rows: Row[] = [];
  const { diagnostics, skipped } = importRows(file, target, options, (row, line) => {
    checkCharacters(base, name, row, line);
    rows.push(row);
  });
  remarks.diagnostics.push(...diagnostics);
  if (hasErrors(diagnostics)) throw new InputError(`${name} cannot be merged, because it has errors`, diagnostics);
  const { cells } = outlineFile(file, target, options);
  const fileColumns = [...columns.keys()].filter((at) => cells[at] !== ABSENT);
  const absent = columns.filter((_, at) => cells[at] === ABSENT).map((column) => column.name);
  if (absent.length > 0)
    remarks.warnings.push(`${name} has no column for ${absent.join(", ")}, so it leaves those values unchanged`);
  if (skipped > 0) remarks.warnings.push(`${name} has ${counted(skipped, "skipped row")}, so it removes no animals`);
  return { name, rows: [rows], fileColumns, hasSkippedRows: skipped > 0 };
}

function hasSameData(one: Snapshot, other: Snapshot): boolean {
  return (
    one.variableBlock.join() === other.variableBlock.join() &&
    one.rows.every(
      (rows, id) =>
        rows.length === other.rows[id].length && rows.every((row, at) => isSameRow(row, other.rows[id][at])),
    )
  );
}

/** The name counts too, so that an image whose first bytes are damaged is reported as that. */
function isImage({ name, bytes }: HerdFile): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte) || /\.img$/i.test(name);
}

/** Leaves out a side that repeats an earlier one. `aliases` leads from the name of each such side to the earlier. */
export function openSides(
  base: NamedSnapshot,
  given: readonly MergeSide[],
  options: ImportOptions,
  remarks: Remarks,
): { sides: Side[]; aliases: Map<string, string> } {
  const sides: Side[] = [];
  const aliases = new Map<string, string>();
  for (const file of given) {
    const side = isImage(file) ? openImageSide(base, file, remarks) : openFileSide(base, file, options, remarks);
    const { name, image } = side;
    const twin = sides.find((other) => (image && other.image ? hasSameData(image, other.image) : other.name === name));
    if (image && hasSameData(image, base)) aliases.set(name, base.fileName);
    else if (twin) {
      aliases.set(name, twin.name);
      remarks.warnings.push(
        `${name} ${twin.name === name ? "is given twice" : `has the same data as ${twin.name}`}, and counts once`,
      );
    } else if ([base.fileName, ...sides.map((other) => other.name)].includes(name))
      throw new InputError(`two different files of the merge have the name ${name}`);
    else sides.push(side);
  }
  return { sides, aliases };
}
