// All the data of an image, unpacked for comparing and carrying.
import { describeProgram } from "../../image/program/describe.js";
import type { Row } from "../../image/schema/schema.js";
import { type Header, parseHeader } from "../../image/store/header.js";
import type { Charset } from "../../text/charset.js";
import type { HerdContents } from "../contents.js";
import { openImage } from "../herd.js";
import { readStamp, type Stamp } from "./stamp.js";
import { type NamedVariable, namedVariables, variableText } from "./variables.js";

export const TABLE_NAMES = ["table", "log"] as const;

export interface Snapshot extends Omit<HerdContents, "table" | "log"> {
  file: Uint8Array;
  header: Header;
  stamp: Stamp | undefined;
  program: Uint8Array;
  charset: Charset;
  /** Indexed by `TableId`. */
  rows: readonly [Row[], Row[]];
  variableBlock: Uint8Array;
  /** By name. */
  variables: ReadonlyMap<string, NamedVariable & { text: string }>;
}

/** Throws `ImageFault` if anything is wrong with the image file. */
export function readSnapshot(file: Uint8Array): Snapshot {
  const { table, log, ...contents } = openImage(file);
  const header = parseHeader(file);
  const stamp = readStamp(file);
  const program = file.subarray(header.programStart, header.programStart + header.programLength);
  const { charset } = describeProgram(program);
  const variableBlock = file.subarray(header.variablesStart + 2, header.dictionariesStart);
  const named = namedVariables(program, variableBlock.length, stamp?.variableNotes ?? new Uint8Array());
  const variables = new Map(
    named.map((variable) => [variable.name, { ...variable, text: variableText(variableBlock, variable, charset) }]),
  );
  const rows: Snapshot["rows"] = [[...table.rows()], [...log.rows()]];
  return { ...contents, file, header, stamp, program, charset, rows, variableBlock, variables };
}
