// The ways in which a program is given to a view: on the command line, with the static files, or by the other view.
import { del, get, set } from "idb-keyval";
import { decodeBase64 } from "../../text/base64.js";
import { InputError } from "../../text/diagnostic.js";
import { HERD_ROLES, NAMED_MARK, NAMED_PATH, type NamedFiles, type SuppliedFile } from "../protocol.js";
import type { BuildRequest, HerdBlob } from "../worker/builder.js";
import { SITE } from "./site.js";

const HANDED_OVER = ["handed over", SITE];

export const hasNamedFiles = (): boolean => document.documentElement.hasAttribute(NAMED_MARK);

/** @param known herd files that need not be fetched again if they have not changed */
export async function namedProgram(files: NamedFiles, known: BuildRequest["herd"] = {}): Promise<BuildRequest> {
  if ("problem" in files.program) throw new InputError(files.program.problem);
  const herd: BuildRequest["herd"] = {};
  for (const role of HERD_ROLES) {
    const named = files.herd[role];
    if (!named) continue;
    const response = named.version === known[role]?.version ? undefined : await fetch(`${NAMED_PATH}/${role}`);
    if (response && !response.ok) throw new InputError((await response.text()).trim());
    herd[role] = response ? { ...named, blob: await response.blob() } : known[role];
  }
  return { source: files.program, settings: files.settings, herd };
}

function blobOf({ base64, ...file }: SuppliedFile): HerdBlob {
  return { ...file, blob: new Blob([decodeBase64(base64) as BlobPart]) };
}

const supplied = typeof SUPPLIED === "undefined" ? null : SUPPLIED;

export function suppliedProgram(): BuildRequest | undefined {
  if (!supplied || "image" in supplied) return undefined;
  const files = Object.entries(supplied.herd).map(([role, file]) => [role, blobOf(file)]);
  return { ...supplied, herd: Object.fromEntries(files) };
}

export const suppliedImage = (): HerdBlob | undefined =>
  supplied && "image" in supplied ? blobOf(supplied.image) : undefined;

/** A program with its herd files, or an image. */
export type Given = BuildRequest | HerdBlob;

export const handOver = (given: Given): Promise<void> => set(HANDED_OVER, given);

export async function takeHandedOver(): Promise<Given | undefined> {
  const given = await get<Given>(HANDED_OVER);
  if (given) await del(HANDED_OVER);
  return given;
}
