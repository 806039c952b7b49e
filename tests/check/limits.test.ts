import { describe, expect, test } from "vitest";
import { build, runScenario } from "../../index.js";
import { block, check, HEADER, type Parts, printout, source, times } from "./support.js";

const text = (length) => "x".repeat(length);
const columns = (count) => times(count, (at) => `C${at};S;0;1;1;&;;`);
const header = (at, value) => ({ header: HEADER.with(at, value) });
const masked = (mask, initial = "") => ({ table: `A;S;0;1;1;${mask};${initial};` });

/** The figures are written out here, not imported, so that a changed limit fails. */
const LIMITS: [what: string, most: number, code: string, make: (size: number) => Parts][] = [
  ["project date", 12, "HDS312", (n) => header(1, text(n))],
  ["project time", 10, "HDS312", (n) => header(2, text(n))],
  ["date format", 24, "HDS312", (n) => header(3, "dd/mm/yyyy".padEnd(n, "."))],
  ["columns in TABLE", 45, "HDS313", (n) => ({ table: columns(n) })],
  ["columns in LOG", 45, "HDS313", (n) => ({ log: columns(n) })],
  ["column name", 12, "HDS312", (n) => ({ table: `${text(n)};S;0;1;1;&;;` })],
  ["mask length", 25, "HDS312", (n) => masked("&".padEnd(n, "-"))],
  ["mask boxes", 20, "HDS313", (n) => masked(`${"&".repeat(n)}_0`)],
  ["default", 25, "HDS312", (n) => masked(`${"&".repeat(19)}-----&`, `${text(19)}-----${text(n - 24)}`)],
  ["options", 20, "HDS313", (n) => ({ table: `A;O;0;1;1;${times(n, (at) => `option${at}`)},;;` })],
  ["option length", 10, "HDS312", (n) => ({ table: `A;O;0;1;1;${text(n)};;` })],
  ["global number", 98, "HDS305", (n) => ({ globals: times(n + 1, (at) => `${at}:g`) })],
  ["global length", 23, "HDS312", (n) => ({ globals: `0:${"ż".repeat(n)}` })],
  ["messages", 99, "HDS313", (n) => ({ messages: times(n, (at) => `${at}:m`) })],
  ["message number", 99, "HDS305", (n) => ({ messages: `${n}:m` })],
  ["message length", 30, "HDS312", (n) => ({ messages: `0:RGS^${text(n)}` })],
  ["warning length", 30, "HDS312", (n) => ({ warnings: `w_WAIT:${text(n)}` })],
  ["warning after a full prefix", 24, "HDS312", (n) => ({ warnings: `w_WAIT:2S1RG^${text(n)}` })],
  ["warning line breaks", 3, "HDS313", (n) => ({ warnings: `w_WAIT:a${"/a".repeat(n)}` })],
  ["warning seconds", 9, "HDS307", (n) => ({ warnings: `w_WAIT:${n}^a` })],
  ["SMS name", 11, "HDS312", (n) => ({ gsm: `${text(n)}:hello` })],
  ["SMS length", 612, "HDS312", (n) => ({ gsm: `a:<EID>${text(n - 23)}` })],
  ["printouts", 20, "HDS313", (n) => ({ print: times(n, (at) => printout("x", `P${at}`)).flat() })],
  ["printout name", 11, "HDS312", (n) => ({ print: printout("x", text(n)) })],
  ["printer speed", 7, "HDS203", (n) => ({ print: printout(`#(PRINTERDATA:RS;${n};3;1;2)`) })],
  ["hex digits", 16, "HDS213", (n) => ({ print: printout(`[ex.hex(EID,4,${n - 4})]`) })],
  ["decimal digits", 23, "HDS213", (n) => ({ print: printout(`[ex.dec(EID,4,${n - 4})]`) })],
  ["keyboard lines", 12, "HDS313", (n) => ({ keyboard: times(n, () => "Num,Long,,,,,,") })],
  ["actions", 25, "HDS313", (n) => ({ actions: ["Read()", ...times(n - 1, () => "FillAddRec(log)")] })],
  ["controls", 25, "HDS313", (n) => ({ controls: times(n, () => "Copy(table)") })],
  ["screens", 9, "HDS313", (n) => ({ blocks: times(n - 1, () => block("screen", [])).flat() })],
  [
    "changed columns",
    25,
    "HDS313",
    (n) => ({
      table: columns(30),
      actions: ["ReadNew(C0)", 'FillExp(C1,"a")'],
      screen: times(n - 1, (at) => `EditMaskedField(${at * 4},0,0,C${at + 1})`),
    }),
  ],
  ["menu items", 10, "HDS313", (n) => ({ menu: [`M0:${times(n, () => "{a,M1}").join(";")}`, "M1:MAIN"] })],
  ["menu label", 12, "HDS312", (n) => ({ menu: [`M0:{${text(n)},M1}`, "M1:MAIN"] })],
  ["menu depth", 4, "HDS408", (n) => ({ menu: [...times(n, (at) => `M${at}:{a,M${at + 1}}`), `M${n}:MAIN`] })],
  ["x", 127, "HDS203", (n) => ({ screen: `DrawLine(0,0,${n},0)` })],
  ["y", 63, "HDS203", (n) => ({ screen: `DrawRec(0,${n},0,0)` })],
  ["font", 5, "HDS203", (n) => ({ screen: `PrintText(0,0,${n},"a")` })],
  ["oper_el", 2, "HDS203", (n) => ({ screen: `IconConfirm(0,0,${n})` })],
  ["counter", 9, "HDS203", (n) => ({ screen: `EditCounter(0,0,0,${n})` })],
  ["free text", 23, "HDS312", (n) => ({ screen: `PrintExp(0,0,0,"${text(n)}")` })],
  ["PrintText", 128, "HDS312", (n) => ({ screen: `PrintText(0,0,0,"${" ".repeat(n)}")` })],
  ["text across the LCD", 32, "HDS501", (n) => ({ screen: `PrintText(0,0,0,"${text(n)}")` })],
  ["line length", 2000, "HDS106", (n) => ({ print: printout(text(n)) })],
];

describe.each(LIMITS)("%s", (_, most, code, make) => {
  const codes = (size) => check(make(size)).diagnostics.map((diagnostic) => diagnostic.code);
  test(`may be ${most}`, () => expect(codes(most)).toEqual([]));
  test(`builds and runs at ${most}`, () => {
    const { image } = build({ file: "app.hds", text: source(make(most)) });
    const use = `${"key enter\n".repeat(6)}tag 982000035423300\n${"key power\n".repeat(9)}power-cycle`;
    expect(() => runScenario(image, use)).not.toThrow();
  });
  test(`may not be ${most + 1}`, () => expect(codes(most + 1)).toEqual([code]));
});
