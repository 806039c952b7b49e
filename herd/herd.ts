import { loadImage } from "../image/file.js";
import { openVolume } from "../image/store/mount.js";
import { contentsOf, type HerdContents, readProgram, variableBytes } from "./contents.js";
import { PackedTable } from "./query/packed.js";
import { type HerdTable, OpenTable } from "./query/table.js";

export type Herd = HerdContents<HerdTable>;

/** Checks the whole image file, and throws `ImageFault` if anything is wrong with it. The records stay packed. */
export function openImage(file: Uint8Array): Herd {
  const eeprom = loadImage(file);
  const volume = openVolume(eeprom);
  const program = readProgram(eeprom.bytes, volume);
  const tables = volume.layout.tables.map(
    (table) =>
      new OpenTable(new PackedTable(eeprom.bytes, volume, table), program.schema.tables[table.id], program.charset),
  );
  return contentsOf(program, variableBytes(eeprom.bytes, volume), tables);
}
