import { readFileSync } from "node:fs";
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
import { fieldBits } from "../../image/store/layout.js";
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
function usedHerd({ kinds, separator, point, loaded, entered, removed }, memory = 32 * 1024) {
  const columns = kinds.map((kind, at) => `C${at};${kind.replace(";", `;0;1;${at === 0 ? 0 : 1};`)};;`);
  const source = {
    file: "any.hds",
    text: `HEADER\nANY\n1\n1\ndd/mm/yyyy\nhh:mm\n${separator}\nLOG_false\n${point}\nEND\nTABLE\n${columns.join("\n")}\nEND
      GLOBAL\n0:Zoë, "1"\n1:=River\nEND\nMACRO\nEND\nMENU\nEND\nSTART_SCREEN\nEND`,
  };
  const bytes = exportRows(loaded, targetOf(openImage(build(source).image), "table"), { heading: true });
  const { image } = build(source, { table: { name: "any", bytes }, codepage: 1252, memory });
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

function expectSameAsRows(herd, options) {
  const careful = outcome((all) => exportRows(herd.table.rows(), targetOf(herd, "table"), all), options);
  expect(outcome((all) => exportTable(herd, "table", all), options)).toEqual(careful);
}

it("writes from the packed records the same bytes and messages as from their rows", () => {
  const property = fc.property(anyHerd, anyOptions, (shape, options) => {
    const herd = usedHerd(shape);
    expectSameAsRows(herd, {});
    expectSameAsRows(herd, options);
  });
  fc.assert(property, { seed: 17, numRuns: scaled(25, 500) });
});

it("does so for wide records and holes", () => {
  const herd = openImage(readFileSync(new URL("../release/0.1.0/used.img", import.meta.url)));
  const { packed } = herd.table;
  expect(packed.marked.map((record) => packed.pointer(record))).toEqual(expect.arrayContaining([HOLE, 0]));
  fc.assert(
    fc.property(anyOptions, (options) => expectSameAsRows(herd, options)),
    { seed: 17, numRuns: 10 },
  );
});

it("does so for long runs of tags and IDs that pass round numbers", () => {
  const loaded = Array.from({ length: 3000 }, (_, nth) => {
    const number = 10_000_000 * (10 + (nth % 300)) + 97 * (Math.floor(nth / 300) - 5);
    return [`10000000982${String(number).padStart(12, "0")}`, `R${100_000 * (10 + (nth % 300)) + (number % 10_000)}`];
  });
  const shape = { kinds: ["R;0000", "S;&&&&&&&&&"], separator: ",", point: ".", entered: [], removed: [] };
  const herd = usedHerd({ ...shape, loaded }, 512 * 1024);
  expect(herd.table.packed.layout.fields.filter((field) => field.lowBits > 0 && fieldBits(field) > 20)).toHaveLength(2);
  for (const options of [{}, { tags: "iso", tagPrefix: "#" }, { tags: "15" }]) expectSameAsRows(herd, options);
});
