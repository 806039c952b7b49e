// All the data of an image, unpacked for comparing and carrying.
import { loadImage } from "../../image/file.js";
import type { Row } from "../../image/schema/schema.js";
import { valueCodec } from "../../image/schema/value.js";
import type { Header } from "../../image/store/header.js";
import { openVolume } from "../../image/store/mount.js";
import type { Charset } from "../../text/charset.js";
import { type HerdContents, programBytes, readProgram, variableBytes } from "../contents.js";
import { PackedTable } from "../query/packed.js";
import { readStamp, type Stamp } from "./stamp.js";
import { type UnpackedTable, unpackTable } from "./unpack.js";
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
  tables: readonly UnpackedTable[];
  variableBlock: Uint8Array;
  /** By name. */
  variables: ReadonlyMap<string, NamedVariable & { text: string }>;
}

/**
 * Throws `ImageFault` if anything is wrong with the image file.
 * @param like an image that this one probably comes from, which makes reading faster
 */
export function readSnapshot(file: Uint8Array, like?: Snapshot): Snapshot {
  const eeprom = loadImage(file);
  const volume = openVolume(eeprom);
  const { header, layout } = volume;
  const { globals, ...described } = readProgram(eeprom.bytes, volume);
  const { schema, charset } = described;
  const earlier = like?.header.staticCrc === header.staticCrc ? like.tables : [];
  const tables = layout.tables.map((table) => {
    const codecs = schema.tables[table.id].map((column) => valueCodec(column, charset));
    return unpackTable(new PackedTable(eeprom.bytes, volume, table), codecs, earlier[table.id]);
  });
  const [table, log] = tables.map(({ records }) => records.filter((row) => row !== undefined));
  const stamp = readStamp(file);
  const program = programBytes(eeprom.bytes, volume);
  const variableBlock = variableBytes(eeprom.bytes, volume);
  const named = namedVariables(program, variableBlock.length, stamp?.variableNotes ?? new Uint8Array());
  const variables = new Map(
    named.map((variable) => [variable.name, { ...variable, text: variableText(variableBlock, variable, charset) }]),
  );
  const parts = { file, header, stamp, program, tables, variableBlock, variables };
  return { ...described, ...parts, globals: globals(variableBlock), rows: [table, log] };
}
