// Which of a herd file's columns goes into each column of the program.
import { messageTexts } from "../../compiler/carry/records.js";
import { checkSource } from "../../compiler/check/index.js";
import { type FileOutline, optionsFor, outlineFile } from "../../herd/files/import.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { type HerdRole, optionsOf } from "../protocol.js";
import { type BuildRequest, read } from "./builder.js";
import { unlessRefused } from "./refusal.js";

export type Outline = FileOutline & { columns: string[] };

/** Undefined if the program or the file cannot be read. */
export async function outlineOf(
  { source, herd, settings }: BuildRequest,
  role: HerdRole,
): Promise<Outline | undefined> {
  const { program } = checkSource(source.text, source);
  const file = herd[role] && (await read(herd[role]));
  if (!program || !file) return undefined;
  const { schema, globals } = program;
  const table = role === "log" ? LOG : TABLE;
  const target = { columns: schema.tables[table], formats: schema.formats, globals, messages: messageTexts(program) };
  const outline = unlessRefused(() => outlineFile(file, target, optionsFor(optionsOf(settings), schema, table)));
  return outline && { ...outline, columns: target.columns.map(({ name }) => name) };
}
