// Herd files of every ordinary make, with and without faults.
import fc from "fast-check";
import { bytesOf, targetOf } from "../files/support.js";

const pad = (number, width) => String(number).padStart(width, "0");
const hex = (number, width) => pad(number.toString(16).toUpperCase(), width);
/** Runs of tags, one of which crosses 2^32 and another a multiple of 10^8. */
const numberOf = (row) => [35_423_300, 2 ** 32 - 40, 199_999_951][row % 3] + row;
const day = (row) => [pad(1 + ((row * 5) % 28), 2), pad(1 + (row % 4), 2), 2020 + (row % 2)];

const TAGS = [
  (row) => `10000000982${pad(numberOf(row), 12)}`,
  (row) => `826${pad(numberOf(row), 12)}`,
  (row) => `982 ${pad(numberOf(row), 12)}`,
  (row) => `982.${pad(numberOf(row), 12)}`,
  (row) => `999_${pad(numberOf(row), 12)}`,
  (row) => `36${pad(numberOf(row), 12)}`,
  (row) => `A0000000982${pad(numberOf(row), 12)}`,
  (row) => `3D6.${hex(numberOf(row), 10)}`,
  (row) => `8000F58${hex(numberOf(row), 9)}`,
];
const DATES = [
  (row) => day(row).join("/"),
  (row) => day(row).toReversed().join("-"),
  (row) => [day(row)[1], day(row)[0], day(row)[2]].join("/"),
  (row) => `${Number(day(row)[0])}-Mar-24`,
  (row) => `${day(row).join(".")} 08:30`,
];
const NUMBERS = [(row) => `${40 + (row % 7)}.5`, (row) => `${row % 9},5`, (row) => `0${400 + (row % 5)}`];
const IDS = [(row) => `${"AB"[row % 2]}${pad(row, 5)}`, (row) => `${90 + row}`, (row) => `Ø-${pad(row * 7, 4)}`];
const DIGITS = [(row) => pad(row + 95, 6), (row) => `${1000 + row}`];
const cycle =
  (...texts) =>
  (row) =>
    texts[row % texts.length];

/** Each column's line of the TABLE section, and the ways to spell its values. */
const COLUMNS = [
  ["EID;R;1;1;0;0000 0000 0000", TAGS],
  ["DAM;R;0;1;1;0000 0000 0000", TAGS.map((spell) => (row) => (row % 4 ? spell(row % 50) : ""))],
  ["HEX;H;2;1;1;&&&&&&&&&&&&&&&&", TAGS],
  ["LAST;A;0;1;1;000000", [...DIGITS, TAGS[1]]],
  ["ZERO;Z;2;1;1;$$$$$$", DIGITS],
  ["VID;S;1;1;1;&&&&&&&&", IDS],
  ["NAME;S;0;1;1;&&&&&&&&&&", [cycle("Anna", "Zoë", "", "Søye"), cycle('5" tall', "a,b", "c;d", "'=1", "e f")]],
  ["BORN;D;0;1;1", DATES],
  ["SEEN;D;0;1;0", DATES],
  ["TIME;T;0;1;1", [(row) => `08:${pad(row % 9, 2)}:00`, cycle("8:05 pm", "")]],
  ["WEIGHT;S;0;1;1;###.#", NUMBERS],
  ["GRAMS;S;0;1;1;#.###", [(row) => `1.${100 + row}`, (row) => `0,${100 + row}`]],
  ["SEX;O;0;1;1;F,M", [cycle("F", "m", "")]],
  ["PEN;G;0;1;1", [cycle("0", "1"), cycle("River", "Hill")]],
];
const GLOBALS = new Map([
  [0, "River"],
  [1, "Hill"],
]);

const ODD_CELLS = [
  ...["", " ", "-", "--", "NA", "Total", "Total 123", "2024 total", "NAME", "0", "000", "00000", "A00000", "B00007"],
  ...["999", "1,234", "1.234", "12.00", "9.82E+14", "982000000000000", "982000035400000", "982274877906944", "Mar-12"],
  ...["13/01/2024", "01/13/2024", "00/00/0000", '"', '"a', 'a"b', '"a"b', '""', '"a\nb"', '="007"', " 123", "123 "],
  ...["e\u0308", "\u037e", "x\u2028y", "\ufeff1", "Ж", "中", "\x1a", "\x01", "x".repeat(30)],
];

const quotings = {
  needed: (text, separator) => (text.includes(separator) || text.includes('"') ? quotings.all(text) : text),
  all: (text) => `"${text.replaceAll('"', '""')}"`,
  excel: (text) => `=${quotings.all(text)}`,
};

const make = fc.record({
  columns: fc.shuffledSubarray(COLUMNS, { minLength: 2, maxLength: 6 }),
  spellings: fc.array(fc.nat(100), { minLength: 6, maxLength: 6 }),
  rows: fc.integer({ min: 130, max: 160 }),
  heading: fc.constantFrom("none", "plain", "wider"),
  separator: fc.constantFrom(",", ",", ";", "\t", "|"),
  quoting: fc.constantFrom("needed", "needed", "all", "excel"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"),
  hasTrailingSeparator: fc.boolean(),
  ending: fc.constantFrom("", "\n", "\n\x1a", "\n\n"),
  encoding: fc.constantFrom("utf8", "marked", "win1252", "utf16"),
  options: fc.record({ skipBadRows: fc.boolean(), nullText: fc.constantFrom(undefined, "-", "999", "B00007") }),
});

const FAULTS = {
  cell: (lines, row, { cell, text }) => lines[row].splice(cell % lines[row].length, 1, text),
  column: (lines, row, { cell, text }) => {
    for (let at = row; at < lines.length; at += 2) FAULTS.cell(lines, at, { cell, text });
  },
  line: (lines, row, { text }) => lines.splice(row, 0, Array(lines[1].length).fill(text)),
  labelled: (lines, row, { text }) => lines.splice(row, 0, [text, ...lines[1].slice(2).fill(""), "12"]),
  repeat: (lines, row, { cell }) => lines.splice(row, 0, [...lines[cell]]),
  heading: (lines, row, { cell }) => lines.splice(row, 0, cell % 2 ? [...lines[0]] : lines[0].toReversed()),
  short: (lines, row) => lines[row].pop(),
  long: (lines, row, { text }) => lines[row].push(text),
  blank: (lines, row) => lines.splice(row, 0, [""]),
};
const fault = fc.record({
  kind: fc.constantFrom("cell", "cell", "cell", ...Object.keys(FAULTS)),
  fromEnd: fc.nat(125),
  cell: fc.nat(20),
  text: fc.constantFrom(...ODD_CELLS),
});

function fileOf(made, faults) {
  const { columns, spellings, heading, separator, encoding } = made;
  const extra = heading === "wider" ? ["Remark"] : [];
  const spell = (row) => columns.map(([, ways], at) => ways[spellings[at] % ways.length](row));
  const texts = Array.from({ length: made.rows }, (_, row) => [...extra.map(() => `ok ${row % 3}`), ...spell(row)]);
  if (heading !== "none") texts.unshift([...extra, ...columns.map(([line]) => line.split(";")[0])]);
  const lines = texts.map((cells) => cells.map((text) => quotings[made.quoting](text, separator)));
  for (const one of faults) FAULTS[one.kind](lines, lines.length - 1 - one.fromEnd, one);
  const trailing = made.hasTrailingSeparator ? separator : "";
  const text = lines.map((cells) => cells.join(separator) + trailing).join(made.lineEnd) + made.ending;
  const target = targetOf(
    columns.map(([line]) => line),
    {},
    { globals: GLOBALS },
  );
  const bytes = encoding === "marked" ? bytesOf(`\ufeff${text}`) : bytesOf(text, encoding);
  return { file: { name: "herd.csv", bytes }, target, options: made.options, toString: () => JSON.stringify(text) };
}

export const cleanFiles = make.map((made) => fileOf(made, []));
export const faultyFiles = fc
  .tuple(make, fc.array(fault, { minLength: 1, maxLength: 8 }))
  .map((both) => fileOf(...both));
export const TAG_SPELLINGS = TAGS;
