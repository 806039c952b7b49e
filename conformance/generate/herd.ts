// Records for a generated project.
import { cellParser } from "../../herd/files/cell.js";
import { RowBuffer } from "../../image/pack/rows.js";
import type { TableId } from "../../image/schema/schema.js";
import { TAG_IDENTITY_OFFSET } from "../../image/schema/tag.js";
import { valueCodec } from "../../image/schema/value.js";
import type { Charset } from "../../text/charset.js";
import type { Declared } from "./calls.js";
import type { SeededColumn } from "./columns.js";
import { Random } from "./random.js";
import { valueText } from "./values.js";

/** The values that each column was given, as they are written. */
export type Herd = Map<SeededColumn, string[]>;

/** How often a column's values repeat decides its code, so columns differ in that. */
function textSource(column: SeededColumn, rows: number, declared: Declared, herd: Herd): () => string {
  const random = new Random(column.seed + 1);
  const fresh = (): string => valueText(random, column, declared, 4 * rows + 20);
  const emptyPercent = random.pick(column.unique ? [0, 0, 10] : [0, 10, 10, 50, 100]);
  const few = (): string[] => Array.from({ length: random.between(1, 12) }, fresh);
  const joined = column.twin && herd.get(column.twin)?.slice(0, random.pick([2, 8, rows]));
  const pool = joined ?? (column.unique || random.percent(40) ? [] : few());
  const globals = column.type === "S" && !joined ? [...declared.globals.values()] : [];
  return () => {
    if (random.percent(emptyPercent)) return "";
    if (globals.length > 0 && random.percent(10)) return random.pick(globals);
    return pool.length > 0 && random.percent(98) ? random.pick(pool) : fresh();
  };
}

/** Up to `count` rows: one that would repeat a unique value is left out. Adds their values to the herd. */
export function rowsOf(table: TableId, count: number, declared: Declared, charset: Charset, herd: Herd): RowBuffer {
  const makers = declared.columns
    .filter((column) => column.table === table)
    .map((column) => ({
      column,
      codec: valueCodec(column, charset),
      parse: cellParser(column, declared),
      next: textSource(column, count, declared, herd),
      texts: [] as string[],
      taken: new Set<string>(),
    }));
  const rows = new RowBuffer(makers.map(({ codec: { kind, width } }) => ({ kind, width })));
  const bytes = new Uint8Array(rows.rowBytes);
  for (let row = 0; row < count && makers.length > 0; row++) {
    const isNew = makers.every(({ column, codec, parse, next, texts, taken }, at) => {
      const text = next();
      const reading = parse(text);
      const cell = "cell" in reading && charset.firstMissing(reading.cell) === undefined ? reading.cell : "";
      const offset = rows.offsets[at];
      codec.write(cell, bytes, offset);
      if (cell !== "") texts.push(text);
      if (column.unique === 0 || (column.unique === 2 && cell === "")) return true;
      const identity = bytes.subarray(offset + (codec.kind === "tag" ? TAG_IDENTITY_OFFSET : 0), offset + codec.width);
      return taken.size < taken.add(identity.join()).size;
    });
    if (isNew) rows.append(bytes);
  }
  for (const { column, texts } of makers) herd.set(column, texts);
  return rows;
}
