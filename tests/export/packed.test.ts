import fc from "fast-check";
import { expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { targetOf } from "../../herd/export/selection.js";
import { exportTable } from "../../herd/export.js";
import { TAG_SPELLINGS } from "../../herd/files/cell-writer.js";
import { EXPORT_ENCODINGS } from "../../herd/files/encode.js";
import { exportRows } from "../../herd/files/export.js";
import { openImage } from "../../herd/herd.js";
import { loadImage, saveImage } from "../../image/file.js";
import { TABLE } from "../../image/schema/schema.js";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { valueCodec } from "../../image/schema/value.js";
import { mountVolume, openVolume } from "../../image/store/mount.js";
import { HOLE } from "../../image/store/slot.js";
import { scaled } from "../support/long.js";

const text = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
const anyTag = fc
  .tuple(
    fc.constantFrom("1000000", "1000000", "1104001", "0000000"),
    fc.constantFrom("0982", "0036", "1001"),
    fc.constantFrom("0000", "1237", "2748"),
    fc.oneof(fc.nat(77_906_943), fc.constantFrom(0, 1, 10_000)).map((low) => String(low).padStart(8, "0")),
  )
  .map((parts) => parts.join(""));
const CELLS = {
  "R;0000": anyTag,
  "H;&&&&": anyTag.map((digits) => tagToHex(tagFromDigits(digits))),
  "S;&&&&&&&&&": fc.oneof(text("aZ09 ./_-", 9), text("a1 ,;|\"'=+-@ë€", 9)),
  "S;###.#": fc.nat(9999).map((value) => (value / 10).toFixed(1)),
  "Z;#######.##": fc.nat(999_999_999).map((value) => (value / 100).toFixed(2)),
  "A;############": text("0123456789", 12),
  "D;": fc.constantFrom("2024-03-25", "1950-12-01", "2026-01-05"),
  "T;": fc.constantFrom("00:00:00", "08:30:05", "23:59:00"),
  "O;F,=x,--": fc.constantFrom("F", "=x", "--"),
  "G;": fc.constantFrom("0", "1"),
};
const KINDS = Object.keys(CELLS);

const anyHerd = fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 5 }).chain((kinds) => {
  const row = fc.tuple(...kinds.map((kind) => fc.option(CELLS[kind], { nil: "" })));
  return fc.record({
    kinds: fc.constant(kinds),
    separator: fc.constantFrom(",", ";", "\\t", "\\s", "|", "/"),
    point: fc.constantFrom(".", ","),
    loaded: fc.array(row, { maxLength: 120, size: "max" }),
    entered: fc.array(row, { maxLength: 20, size: "max" }),
    removed: fc.uniqueArray(fc.nat(10), { maxLength: 3 }),
  });
});
const anyOptions = fc.record(
  {
    heading: fc.boolean(),
    text: fc.boolean(),
    impliedDecimal: fc.boolean(),
    tags: fc.constantFrom(...TAG_SPELLINGS),
    tagPrefix: fc.constantFrom("'", "A", "#", "§"),
    encoding: fc.constantFrom(...EXPORT_ENCODINGS),
  },
  { requiredKeys: [] },
);

/** An image as a reader leaves it: with records that fit no code, and with holes. */
function usedHerd({ kinds, separator, point, loaded, entered, removed }) {
  const columns = kinds.map((kind, at) => `C${at};${kind.replace(";", `;0;1;${at === 0 ? 0 : 1};`)};;`);
  const source = {
    file: "any.hds",
    text: `HEADER\nANY\n1\n1\ndd/mm/yyyy\nhh:mm\n${separator}\nLOG_false\n${point}\nEND\nTABLE\n${columns.join("\n")}\nEND
      GLOBAL\n0:Zoë, "1"\n1:=River\nEND\nMACRO\nEND\nMENU\nEND\nSTART_SCREEN\nEND`,
  };
  const bytes = exportRows(loaded, targetOf(openImage(build(source).image), "table"), { heading: true });
  const { image } = build(source, { table: { name: "any", bytes }, codepage: 1252, memory: 32 * 1024 });
  const { table } = openImage(image);
  const eeprom = loadImage(image);
  const store = mountVolume(openVolume(eeprom));
  for (const row of entered) {
    const record = store.insert(TABLE);
    for (const [at, column] of table.columns.entries()) {
      const codec = valueCodec(column, table.charset);
      const value = new Uint8Array(codec.width);
      codec.write(row[at], value, 0);
      store.set(at, record, value);
    }
    store.commit();
  }
  for (const record of removed.filter((record) => record < table.count())) store.remove(TABLE, record);
  store.commit();
  return openImage(saveImage(eeprom));
}

function outcome(write, options) {
  const warnings = [];
  try {
    const bytes = write({ ...options, onWarning: (warning) => warnings.push(warning) });
    return { bytes: Buffer.from(bytes).toString("latin1"), warnings };
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return { error: error.message };
  }
}

it("writes from the packed records the same bytes and messages as from their rows", () => {
  const pointers = [];
  const property = fc.property(anyHerd, fc.array(anyOptions, { minLength: 2, maxLength: 2 }), (shape, options) => {
    const herd = usedHerd(shape);
    const { packed } = herd.table;
    pointers.push(...packed.marked.map((record) => packed.pointer(record)));
    for (const chosen of options) {
      const careful = outcome((all) => exportRows(herd.table.rows(), targetOf(herd, "table"), all), chosen);
      expect(outcome((all) => exportTable(herd, "table", all), chosen)).toEqual(careful);
    }
  });
  fc.assert(property, { seed: 17, numRuns: scaled(40, 600) });
  expect(pointers).toEqual(expect.arrayContaining([HOLE, 0]));
});
