import fc from "fast-check";
import { expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { TAG_SPELLINGS } from "../../herd/files/cell-writer.js";
import { EXPORT_ENCODINGS } from "../../herd/files/encode.js";
import { exportRows } from "../../herd/files/export.js";
import { openImage } from "../../herd/herd.js";
import { tagToDigits, tagToHex } from "../../image/schema/tag.js";
import { scaled } from "../support/long.js";
import { column, read } from "./support.js";

const AWKWARD = [
  "C0",
  "c1",
  "sep=;",
  "--",
  "<html",
  '="1"',
  "'=",
  "1,234",
  "1.234",
  "_x0041_",
  "2",
  "1",
  "07",
  "Total sum",
];
const anyText = (maxLength) =>
  fc
    .oneof(
      fc.string({ maxLength, unit: fc.constantFrom(..."ab01 ,;.|\"'=+-@<&ëÜ€\u00a0") }),
      fc.constantFrom(...AWKWARD),
    )
    .map((cell) => cell.slice(0, maxLength));
const digits = (maxLength) => fc.string({ maxLength, unit: fc.constantFrom(..."0123456789") });
const tagBytes = fc
  .array(fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x80, 0x09, 0x82)), { minLength: 8, maxLength: 8 })
  .filter((bytes) => bytes.some(Boolean))
  .map((bytes) => Uint8Array.from(bytes));
const moment = (min, max) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true }).map((date) => date.toISOString());
const CELLS = {
  "R;0000": fc.oneof(
    tagBytes.map((bytes) => tagToDigits(bytes)),
    fc.constantFrom("10000000982000100000000", "10000000982000000000000"),
  ),
  "H;&&&&": fc.oneof(
    tagBytes.map((bytes) => tagToHex(bytes)),
    fc.constant("0982000035423300"),
  ),
  "D;": fc.oneof(moment("0001-01-01", "9999-12-31"), moment("1960-01-01", "2080-01-01")).map((iso) => iso.slice(0, 10)),
  "T;": moment("2000-01-01", "2000-01-02").map((iso) => iso.slice(11, 19)),
  "S;&&&&&&&&&": anyText(9),
  "S;#####": anyText(5),
  "S;00-$$": digits(4),
  "S;###.#kg": fc.nat(9999).map((value) => (value / 10).toFixed(1)),
  "Z;####,###": fc.nat(9_999_999).map((value) => (value / 1000).toFixed(3)),
  "Z;$$$$": fc.nat(9999).map(String),
  "A;#### #### #### ####": digits(16),
  "O;F,f,=x,1,C0,--": fc.constantFrom("F", "f", "=x", "1", "C0", "--"),
  "G;": fc.nat(3).map(String),
  "M;": fc.nat(3).map(String),
};
const anyList = fc.array(anyText(9), { minLength: 4, maxLength: 4 }).map((texts) => new Map(texts.entries()));
const anyTable = fc.array(fc.constantFrom(...Object.keys(CELLS)), { minLength: 1, maxLength: 5 }).chain((kinds) =>
  fc.record({
    columns: fc.constant(kinds.map((kind, at) => column(`C${at};${kind.replace(";", ";0;1;1;")}`))),
    rows: fc.array(fc.tuple(...kinds.map((kind) => fc.option(CELLS[kind], { nil: "" }))), { maxLength: 5 }),
    globals: anyList,
    messages: anyList,
    formats: fc.record({
      date: fc.constantFrom("dd/mm/yyyy", "mm/dd/yy", "yy.mm.dd", "yyyy-mm-dd", "yyyy-dd-mm", "ddmmyy", "dd, mm yyyy"),
      time: fc.constantFrom("hh:mm:ss", "hh.mm", "hhmmss", "ss-mm-hh"),
      separator: fc.constantFrom(",", ";", "\t", " ", "|", ":"),
      decimalPoint: fc.constantFrom(".", ",", "'"),
    }),
  }),
);
const anyOptions = fc.record(
  {
    format: fc.constantFrom("csv", "csv", "xlsx"),
    heading: fc.boolean(),
    text: fc.boolean(),
    tags: fc.constantFrom(...TAG_SPELLINGS),
    tagPrefix: fc.constantFrom("'", "A", "#", "_"),
    encoding: fc.constantFrom(...EXPORT_ENCODINGS.filter((name) => !/^125[013]/.test(name))),
  },
  { requiredKeys: [] },
);

const runs = (count) => ({ seed: Number(process.env.SEED ?? 1), numRuns: count * Number(process.env.EFFORT ?? 1) });

/** The exported file, the options that its warnings ask for, and rows as far as its tag spelling keeps them. */
function exported(rows, target, options) {
  const warnings = [];
  const bytes = exportRows(rows, target, { ...options, onWarning: (told) => warnings.push(told) });
  const codepage = /--codepage/.test(warnings.join()) ? Number(options.encoding) : undefined;
  const flagLength = /leaves out the flags/.test(warnings.join()) ? { R: 7, H: 4 } : {};
  const kept = (all) => all.map((row) => row.map((cell, at) => cell.slice(flagLength[target.columns[at].type] ?? 0)));
  return { bytes, codepage, kept };
}

it("imports whatever it exports to the same records", () => {
  const property = fc.property(anyTable, anyOptions, ({ rows, ...target }, options) => {
    const { bytes, codepage, kept } = exported(rows, target, options);
    const result = read(bytes, target, { codepage });
    expect([result.errors, kept(result.rows)]).toEqual([[], kept(rows)]);
  });
  fc.assert(property, runs(scaled(60, 500)));
});

function programFor({ columns, formats }) {
  const separator = { "\t": "\\t", " ": "\\s" }[formats.separator] ?? formats.separator;
  const declarations = columns.map(({ name, type, mask, options }) => `${name};${type};0;1;1;${mask || options};;`);
  const list = "0:Home\n1:2\n2:=River\n3:home";
  return `HEADER\nANY\n20/12/2026\n08:00:00\n${formats.date}\n${formats.time}\n${separator}\nLOG_false\n${formats.decimalPoint}\nEND
TABLE\n${declarations.join("\n")}\nEND\nGLOBAL\n${list}\nEND\nMESSAGE\n${list}\nEND
MACRO\nbegin_macro:VIEW\nbegin_action_area\nSorting(C0)\nend_action_area\nbegin_screen\nend_screen
begin_control_area\nend_control_area\nend_macro\nEND\nMENU\nM0:{View,M1}\nM1:VIEW\nEND\nSTART_SCREEN\nEND\n`;
}

it("exports from an image the rows that it was built from, and builds the same rows from that", () => {
  const property = fc.property(anyTable, anyOptions, ({ rows, ...shape }, options) => {
    const source = { file: "any.hds", text: programFor(shape) };
    const built = (bytes, codepage?) => openImage(build(source, { table: { name: "any", bytes }, codepage }).image);
    const { schema, globals, messages } = built(new Uint8Array());
    const target = { columns: schema.tables[0], formats: schema.formats, globals, messages };
    const stored = [...built(exportRows(rows, target)).table.rows()];
    expect(stored).toEqual(rows);
    const { bytes, codepage, kept } = exported(stored, target, options);
    expect(kept([...built(bytes, codepage).table.rows()])).toEqual(kept(rows));
  });
  fc.assert(property, runs(scaled(12, 100)));
});
