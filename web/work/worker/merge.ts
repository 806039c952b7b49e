// Merges another reader's image into this device's, as `hds merge` does.
import { build } from "../../../compiler/build.js";
import { openImage } from "../../../herd/herd.js";
import type { Conflict } from "../../../herd/merge/conflicts.js";
import { summarizeDiff } from "../../../herd/merge/describe.js";
import { diffImages } from "../../../herd/merge/diff.js";
import { keyColumns } from "../../../herd/merge/match.js";
import { mergeImages } from "../../../herd/merge/merge.js";
import { repack } from "../../../herd/merge/repack.js";
import { imageId, isAsBuilt, readStamp } from "../../../herd/merge/stamp.js";
import { readFileStart } from "../../../image/file.js";
import { InputError } from "../../../text/diagnostic.js";
import { optionsOf } from "../../protocol.js";
import { baseIdOf, type Lineage, lineageOf } from "./lineage.js";

const NAMES = { base: "the image that was sent", own: "this device", other: "the other reader" };

export interface MergeInputs {
  base: Uint8Array;
  own: Uint8Array;
  other: Uint8Array;
  lineage: Lineage;
}

export interface MergeChoices {
  /** From a conflict's id to the side that was chosen. */
  decisions: Record<string, string>;
  /** For a table without a unique column: the one that identifies an animal, or false for none. */
  key?: string | false;
}

export interface MergeReport {
  image?: Uint8Array;
  /** What the merge changes on this device. It is there when the image is. */
  changes?: string[];
  conflicts: Conflict[];
  warnings: string[];
  /** The columns from which a key must be chosen first. */
  keyChoices?: string[];
}

/** Undefined if the image can be sent as it is. An image of format 1 stays so, for readers that run no other. */
export const repackIfUsed = (image: Uint8Array): Uint8Array | undefined =>
  !readStamp(image) || isAsBuilt(image) ? undefined : repack(image);

export function mergeInto({ base, own, other, lineage }: MergeInputs, choices: MergeChoices): MergeReport {
  const columns = openImage(own).schema.tables[0];
  if (keyColumns(columns).length === 0 && choices.key === undefined)
    return { conflicts: [], warnings: [], keyChoices: columns.map(({ name }) => name) };
  const start = lineage.findIndex(({ id }) => id === imageId(base));
  if (start < 0 || !lineageOf(other).some(({ id }) => id === imageId(base)))
    throw new InputError(
      `${start < 0 ? NAMES.own : NAMES.other} was not loaded with that image, so it is no base for this merge`,
    );
  if (baseIdOf(base, true) === undefined)
    throw new InputError("that image has been used on a reader: choose the one that was sent, as it was built");
  // A merge has its base's program, so the two older images first get the changes that this device has had since.
  const changes = lineage.slice(start + 1).flatMap(({ change }) => change ?? []);
  const [sent, received] = [base, other].map((image) =>
    changes.reduce(
      (from, { source, settings, drop }) => build(source, { ...optionsOf(settings), from, drop }).image,
      image,
    ),
  );
  if (changes.length === 0 && diffImages(base, own).programChanged)
    throw new InputError(
      "this device has another program than the other reader was loaded with, so the two cannot be merged here",
    );
  const sides = [
    { name: NAMES.own, bytes: own, descends: true },
    { name: NAMES.other, bytes: received, descends: true },
  ];
  const { memory } = readFileStart(own).header;
  const { image, conflicts, warnings } = mergeImages({ name: NAMES.base, bytes: sent }, sides, { ...choices, memory });
  return { image, conflicts, warnings, changes: image && summarizeDiff(diffImages(own, image)) };
}
