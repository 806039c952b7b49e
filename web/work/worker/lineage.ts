// The images that the memory comes from. A merge needs them to find its base, and to follow changes of the program.
import type { BuildSource } from "../../../compiler/build.js";
import { imageId, isAsBuilt, readStamp } from "../../../herd/merge/stamp.js";
import { unlessDamaged } from "../../../image/fault.js";
import type { Settings } from "../../protocol.js";

export interface ProgramChange {
  source: BuildSource;
  settings: Pick<Settings, "map" | "memory">;
  drop: string[];
}

/** The oldest first, each with the change of program that made it, if that is how it was made. */
export type Lineage = { id: number; change?: ProgramChange }[];

/** What an image file says of itself: the image that it was made from, if any, and its own id. */
export function lineageOf(image: Uint8Array): Lineage {
  const parent = readStamp(image)?.parent;
  return [...(parent === undefined ? [] : [{ id: parent }]), { id: imageId(image) }];
}

/** The id by which a merge may take this image as its base. An image that has been used is no base. */
export function baseIdOf(image: Uint8Array, wasSent: boolean): number | undefined {
  // An image of format 1 does not show whether it has been used.
  return unlessDamaged(() => (isAsBuilt(image) || (wasSent && !readStamp(image)) ? imageId(image) : undefined));
}

/** The id of the newest image that both the memory and the other image come from. */
export const commonAncestor = (lineage: Lineage, other: Uint8Array): number | undefined =>
  lineageOf(other).findLast(({ id }) => lineage.some((step) => step.id === id))?.id;
