import { describe, expect, test } from "vitest";
import { check, findings, HEADER, printout, program, source, times } from "./support.js";

const screenArguments = (line, parts = {}) =>
  program({ screen: line, ...parts }).macros[0].screens[0][0].args.map(
    (argument) => argument && Object.values(argument).at(-1),
  );
const pieces = (lines) => program({ print: printout(lines) }).printouts.get("LIST").pieces;
const withoutLines = (value) =>
  JSON.stringify(value, (key, inner) => (key === "line" ? 0 : inner instanceof Map ? [...inner] : inner));

describe("spellings of one program", () => {
  const plain = source({
    print: printout(["#(PRINTERDATA:RS;0;3;1;2)", "<table.VID>#(LF)"]),
    keyboard: "Enter,Short,Next_Screen,,,,Activ_Icon,",
    actions: [
      "ReadNew(table.EID)",
      "Join(table.EID,log.LEID)",
      "Sorting(table.*)",
      "FillJoinAddLog_p(log.EVENT,1)",
      "Print(LIST)",
    ],
    screen: ['PrintText(0,0,2,"a, (b) // c")', "RSOnOff(0,12,2)", "SetSimCardPin(0,24,2)", "DelTable()", "SetBTMode()"],
    warnings: ["w_EQUAL:Same", "w_DELR:All?"],
  });

  test.each<[string | RegExp, string]>([
    [/\n/g, "\r\n"],
    [/\n/g, "\r"],
    [/\n/g, " \t\n\n  // note\n\t"],
    [/^/, "\ufeff"],
    [/$/, "\x1a"],
    [/(\(\)|END|_area|_screen|:MAIN|;;|M1\}|LOG_true|Icon,)$/gm, "$1 // note; (more)"],
    ["LOG_true", "Log_true"],
    ["dd/mm/yyyy", "DD/MM/YYYY"],
    [/(HEADER.*?END\n)(.*)/s, "$2$1"],
    ["PRINT\n", ""],
    ["PRINT\n", "PRINTER\n"],
    ["PRINTERDATA", "PRINETERDATA"],
    ["#(LF)", "#(LR)"],
    ["#(LF)", "#( 10 )"],
    ["START_SCREEN", "START SCREEN"],
    [/action_area/g, "entry_area"],
    [/control_area/g, "exit_area"],
    ["begin_control_area\nend_control_area\n", ""],
    ["begin_macro:MAIN", "begin_macro : MAIN"],
    [/table\.|log\./g, ""],
    ["Join(table.EID,log.LEID)", "Join ( table . EID ,\tlog.LEID )"],
    ["FillJoinAddLog_p", "FillJoinAddLog _p"],
    ["Print(LIST)", "Print(LIST,,)"],
    ["RSOnOff", "SetRSOnOff"],
    ["SetSimCardPin", "SetSIMCardPIN"],
    ["SetSimCardPin", "SetSIMCardPin"],
    ["DelTable", "DellTable"],
    ["SetBTMode()", "SetBTMode"],
    [/"(.*)"/, "“$1”"],
    ["w_EQUAL", "W_EQUAL"],
    ["w_DELR", "w_DEL_RELATION"],
    ["Activ_Icon,", "Activ_Icon,,"],
    ["Activ_Icon,", "Activ_Icon"],
    ["F,M;;", "F, M,;"],
    ["VID;S;0;1;1;", "VID ; S ; 0 ; 1 ; 1;"],
    ["M0:{Main,M1}", "M0 : { Main , M1 } ;"],
  ])("%s as %j", (from, to) => {
    const respelt = plain.replace(from, to);
    expect(respelt).not.toBe(plain);
    expect(findings(respelt)).toEqual([]);
    expect(withoutLines(program(respelt))).toBe(withoutLines(program(plain)));
  });
});

test("the HEADER's defaults, keywords and separators", () => {
  expect(program({}).header).toEqual({
    name: "TEST",
    log: true,
    bluetooth: true,
    globalsFromFile: false,
    animalsOnly: false,
    speedMode: false,
    frame: "BioControl_frame",
    synchronized: false,
  });
  const keywords = ["SYNC_true", "EID_frame4", "SM_true", "animal_true", "BT_false"];
  const { header, schema } = program({
    header: ["GSM", "1", "2", "yy.mm.dd", "hh-mm", "\\t", "LOG_true", ",", ...keywords],
  });
  expect(header).toMatchObject({
    name: "GSM",
    bluetooth: false,
    animalsOnly: true,
    speedMode: true,
    frame: "EID_frame4",
    synchronized: true,
  });
  expect(schema.formats).toEqual({ date: "yy.mm.dd", time: "hh-mm", separator: "\t", decimalPoint: "," });
});

test("every section but the HEADER may be empty", () => {
  const text = [
    "HEADER",
    ...HEADER.with(6, "LOG_false"),
    ...["TABLE", "MACRO", "MENU", "START_SCREEN"].flatMap((name) => ["END", name]),
    "END",
  ];
  expect(program(text.join("\n"))).toMatchObject({ macros: [], startScreen: [], menu: new Map() });
});

test("defaults and stored texts become canonical cells", () => {
  const table = [
    "A;D;0;1;1;0000000000;now();",
    "B;D;0;1;1;;01/02/2026;",
    "C;S;0;1;1;###.#;4;",
    "D;G;0;1;1;00;01;",
    "E;S;0;1;1;00;00;",
    "END;D;0;1;1;;00/00/0000;",
  ];
  const { defaults, macros } = program({ table, actions: ["Read()", 'FillExp(B,"31/12/2025")'] });
  expect(defaults.slice(0, 6).map((entry) => entry?.cell ?? entry?.kind)).toEqual([
    "now",
    "2026-02-01",
    "4.0",
    "1",
    "00",
    undefined,
  ]);
  expect(macros[0].actions[1].args[1]).toEqual({ kind: "text", value: "2025-12-31" });
});

test("arguments line up with the catalogue's parameters", () => {
  expect(screenArguments("IconAddRec(1,2,log,0)")).toEqual([1, 2, undefined, 1, 0]);
  expect(screenArguments("IconAddRec(1,2,3,table,2)")).toEqual([1, 2, 3, 0, 2]);
  expect(screenArguments("EditGlobal(0,0,2,1,###,# kg)")).toEqual([0, 0, 2, 1, "###,# kg"]);
  expect(screenArguments("PrintAnimalNo(0,0,2,#)")).toEqual([0, 0, 2, "lastTag"]);
  expect(screenArguments("PrintField(0,0,2,HOUR)")).toEqual([0, 0, 2, 9]);
  expect(screenArguments("IconPrint(0,0,LIST,PEN,FILTER)", { print: printout("x") })).toEqual([0, 0, "LIST", 5, 99]);
  expect(screenArguments("PrintField(0,0,2,Wt (kg))", { table: "Wt (kg);S;0;1;1;##;;" })).toEqual([0, 0, 2, 0]);
});

test("a bare name in a Join is of its own side's table", () => {
  const parts = { log: "EID;R;0;1;1;0000;;", actions: "Join(EID,EID)" };
  expect(findings(parts)).toEqual([]);
  expect(program(parts).macros[0].actions[0].args.map((argument) => argument.column)).toEqual([0, 7]);
});

test("prefixes of messages and warnings", () => {
  const { messages, warnings } = program({
    messages: ["0:GS^Go", "1:area in m^2"],
    warnings: ["w_WAIT:5S3R^a/b", "w_NOTAG:0^x", "w_ON:3R^On"],
  });
  expect([...messages.values()]).toEqual([
    { text: "Go", red: false, green: true, beeps: 1 },
    { text: "area in m^2", red: false, green: false },
  ]);
  expect([...warnings.values()]).toEqual([
    { text: "a/b", red: true, green: false, seconds: 5, beeps: 3 },
    { text: "x", red: false, green: false, seconds: 0 },
    { text: "On", red: false, green: false },
  ]);
});

describe("printouts", () => {
  test("keep as text what only looks like a command", () => {
    expect(pieces(["[red] [number] #1 < 2 http://a ", "END", "#(<)b#(62)"])).toEqual([
      { kind: "text", text: "[red] [number] #1 < 2 http://aEND<b>" },
    ]);
  });

  test("loop over the table of their fields", () => {
    expect(pieces(["[r[ex.count]\t<VID>r]", "[r", "<VID>[ex.hex(LEID,4,12)]", "r][r-r]"])).toEqual([
      {
        kind: "records",
        table: 0,
        body: [{ kind: "count" }, { kind: "byte", value: 9 }, { kind: "field", column: 1 }],
      },
      {
        kind: "records",
        joined: true,
        table: 1,
        body: [
          { kind: "field", column: 1 },
          { kind: "hex", column: 7, start: 4, length: 12 },
        ],
      },
      { kind: "records", table: undefined, body: [{ kind: "text", text: "-" }] },
    ]);
  });

  test.each([
    [0, 0],
    [1, 0],
    [2, 1],
  ])("take stop bits %i", (written, stopBits) => {
    const { printouts } = program({ print: printout(`#(PRINTERDATA:RS;4;3;${written};2)`) });
    expect(printouts.get("LIST").rs232).toEqual({ speed: 4, dataBits: 3, stopBits, parity: 2 });
  });
});

describe("global in.txt", () => {
  const parts = { header: [...HEADER, "GL_file"], globals: [] };

  test("is read with numbers or without", () => {
    expect([...program(parts, "5:Shed\r\n\r\n7:Hill\r\n").globals]).toEqual([
      [5, "Shed"],
      [7, "Hill"],
    ]);
    expect([...program(parts, "Shed\n08:30 round\n\n").globals]).toEqual([
      [0, "Shed"],
      [1, "08:30 round"],
    ]);
  });

  test("has its mistakes reported in its own name", () => {
    expect(check(parts, "0:Shed\nHill").diagnostics).toMatchObject([
      { code: "HDS305", file: "global in.txt", line: 2 },
    ]);
    expect(findings(parts, times(150, (at) => `g${at}`).join("\n"))).toEqual(["HDS305 g9"]);
  });

  test("is not read under GL_section", () => {
    expect(program({}, "0:Other").globals.get(0)).toBe("Shed");
  });
});

test("characters are listed with their first place, and comments do not count", () => {
  const { characters, diagnostics } = check({ globals: ["// 🐑", "0:Łąka"] });
  expect(diagnostics).toEqual([]);
  expect(characters.get("ą")).toMatchObject({ file: "app.hds", column: 4, source: "0:Łąka" });
});
