import { describe, expect, test } from "vitest";
import { RULES } from "../../compiler/check/rules.js";
import { SYNTAX_RULES } from "../../grammar/reporter.js";
import { block, check, findings, HEADER, type Parts, printout, source, times } from "./support.js";

const READ = "ReadSeek(EID)";
const JOIN = "Join(EID,LEID)";
const headerWith = (at, value) => ({ header: HEADER.with(at, value) });
const edited = (from, to, parts: Parts = {}) => source(parts).replace(from, to);
const nested = (depth) => [...times(depth, (at) => `M${at}:{Down,M${at + 1}}`), `M${depth}:MAIN`];

/** One slip each: the program, its only diagnostic with the text underlined, and a part of the suggestion. */
const CASES: [input: Parts | string, finding: string, suggestion?: string][] = [
  [{ screen: 'PrintText(0,0,2,"open)' }, 'HDS101 "'],
  [{ screen: "DrawLine(0,0,1,1" }, "HDS101"],
  [{ screen: "DrawLine(0,0,1,1);" }, "HDS101 ;"],
  [{ table: ["EID;R;1;1;0000;"], actions: READ }, "HDS101", "NAME;type"],
  [{ globals: ["0:Shed", "1 Hill"], screen: "PrintGlobal(0,0,2,1)" }, "HDS101"],
  [{ menu: ["M0:{Main,M1},{Again,M1}", "M1:MAIN"] }, "HDS101 ,"],
  [{ actions: ["Join(EID,LEID", READ], screen: "PrintExp(0,0,2,amountRecJoined())" }, "HDS101"],
  [{ print: printout("[ex.date") }, "HDS101"],
  [{ print: printout("a#(LF") }, "HDS101 #("],
  [{ keyboard: "Enter,Short,Next_Screen" }, "HDS101"],
  [edited("begin_screen", "begin_scren", { screen: "DrawLine(0,0,1,1)" }), "HDS101 begin_scren", "begin_screen"],
  [edited("begin_macro", "begin_makro"), "HDS101 begin_makro", "begin_macro"],
  [edited("end_macro", "end_macro:MAIN"), "HDS101 end_macro", "end_macro"],
  [edited("begin_screen", "begin_scr"), "HDS101 begin_scr", "begin_screen"],
  [edited("END", "End"), "HDS101 End", "END"],
  [edited("WARNING", "WARNIG"), "HDS101 WARNIG", "WARNING"],
  [`a title,\nand its second line.\n${source()}`, "HDS102 a title,"],
  [`${source()}END`, "HDS102 END"],
  [edited("begin_screen\n", "", { screen: ["DrawLine(0,0,1,1)", "DrawLine(0,0,2,2)"] }), "HDS102 DrawLine"],
  [edited("begin_macro:MAIN\n", ""), "HDS102 begin_action_area"],
  [edited("end_screen", "end_action_area"), "HDS102 end_action_area", "end_screen"],
  [edited("MACRO\n", ""), "HDS102 begin_macro"],
  [edited("END\nLOG", "LOG"), "HDS103 TABLE"],
  [edited("END\nTABLE", "TABLE"), "HDS103 HEADER"],
  [edited("end_screen\n", ""), "HDS103 begin_screen", "end_screen"],
  [edited("end_macro\n", ""), "HDS103 begin_macro", "end_macro"],
  [{ print: ["begin_printout:LIST", "text"], actions: [READ, "Print(LIST)"] }, "HDS103 begin_printout"],
  [`${source()}GLOBAL\nEND`, "HDS104 GLOBAL"],
  [edited(/TABLE.*?END/s, "", { actions: READ }), "HDS105 END", "TABLE"],
  ["", "HDS105"],
  [{ print: printout("x".repeat(2001)) }, `HDS106 ${"x".repeat(2001)}`],
  [edited("begin_macro:MAIN", "begin_macro:"), "HDS107 begin_macro"],

  [{ screen: 'PrintTxet(0,0,2,"a")' }, "HDS201 PrintTxet", "PrintText"],
  [{ screen: "PrintExp(0,0,2,Date())" }, "HDS201 Date", "date"],
  [{ screen: "constructor()" }, "HDS201 constructor"],
  [{ actions: ["Joim(EID,LEID)", READ, "FillJoinAddLog(EVENT,0)"] }, "HDS201 Joim", "Join"],
  [{ screen: "PrintField(0,0,EID)" }, "HDS202 PrintField(0,0,EID)", "PrintField(x,y,font,column)"],
  [{ screen: "SetBTMode(0,0)" }, "HDS202 SetBTMode(0,0)", "SetBTMode([x,y,font])"],
  [{ screen: "PrintField(0,0,,EID)" }, "HDS203 ,"],
  [{ screen: "PrintField(-1,0,2,EID)" }, "HDS203 -1"],
  [{ screen: "PrintText(0,0,2,Ewes)" }, "HDS203 Ewes", '"Ewes"'],
  [{ screen: "PrintExp(0,0,2,date)" }, "HDS203 date", "date()"],
  [{ screen: "IconDelete(0,0,tabel,0)" }, "HDS203 tabel"],
  [{ screen: "EditMaskedField(0,0,2,#)" }, "HDS203 #"],
  [{ actions: "ReadNew(EIT)" }, "HDS204 EIT", "EID"],
  [{ actions: "ReadNew(eid)" }, "HDS204 eid", "EID"],
  [{ actions: "ReadNew(table.LEID)" }, "HDS204 LEID", "log.LEID"],
  [{ actions: "ReadNew(herd.EID)" }, "HDS204 herd.EID", "table.EID"],
  [{ gsm: "hello:<VDI>" }, "HDS204 VDI"],
  [{ screen: "EditTimeField(0,0,2,BORN)" }, "HDS205 BORN", "EditDataField"],
  [{ screen: "PrintAnimalNo(0,0,2,VID)" }, "HDS205 VID"],
  [{ actions: "ReadNew(KG)" }, "HDS205 KG"],
  [{ actions: [READ, JOIN, "FillJoinAddLog(PEN,0)"] }, "HDS205 PEN"],
  [{ print: printout("[ex.hex(VID,0,2)]") }, "HDS205 VID"],
  [{ screen: READ }, "HDS206 ReadSeek", "action area"],
  [{ actions: [READ, "Copy(table)", "Paste(VID)"] }, "HDS206 Copy", "control area"],
  [{ start: "EditMaskedField(0,0,2,VID)" }, "HDS206 EditMaskedField"],
  [{ actions: [READ, JOIN, "FillExp(VID,amountRecJoined())"] }, "HDS206 amountRecJoined()"],
  [{ screen: "PrintGlobal(0,0,2,7)" }, "HDS207 7"],
  [{ actions: [READ, "PutGlobal(NOTE,1)"] }, "HDS207 1", "MESSAGE"],
  [{ globals: [], screen: "ChoiceFilter(0,0,2)" }, "HDS207 ChoiceFilter"],
  [{ table: "PEN;G;0;1;1;00;7;" }, "HDS207 7"],
  [{ print: printout("[gl.7]") }, "HDS207 7"],
  [{ print: printout("x"), screen: "IconPrint(0,0,LISt)" }, "HDS208 LISt", "LIST"],
  [{ screen: "IconSendSMS(0,0,0,hello,0)" }, "HDS208 hello"],
  [{ menu: ["M0:{Main,M1}", "M1:MAIM"] }, "HDS209 MAIM", "MAIN"],
  [{ table: ["A;S;0;1;1;&;;", "A;D;0;1;1;;;"] }, "HDS210 A"],
  [{ globals: ["1:a", "01:b"] }, "HDS210 01"],
  [{ macros: ["begin_macro:MAIN", ...block("screen", []), "end_macro"] }, "HDS210 MAIN"],
  [{ table: "SEX;O;0;1;1;F,M;W;" }, "HDS211 W", "F, M"],
  [{ table: "N;S;0;1;1;00;123;" }, "HDS211 123"],
  [{ table: "N;S;0;1;1;00;now();" }, "HDS211 now()"],
  [{ actions: [READ, 'FillExp(KG,"4.55")'] }, 'HDS211 "4.55"'],
  [{ actions: [READ, 'FillExp(BORN,"30/02/2026")'] }, 'HDS211 "30/02/2026"'],
  [{ actions: [READ, "FillExp(BORN,time())"] }, "HDS211 time()"],
  [{ actions: [READ, "FillExp(VID,date())"] }, "HDS211 date()"],
  [{ actions: [READ, "FillExp(SEX,tagtype())"] }, "HDS211 tagtype()"],
  [{ actions: [READ, "PutGlobal(VID,1)"] }, "HDS211 1"],
  [{ actions: [READ, "FillExp(VID,global(1))"] }, "HDS211 1"],
  [
    { ...headerWith(6, "LOG_false"), log: [], actions: [READ, "FillAddRec(log)", "PutGlobal(log.EVENT,0)"] },
    "HDS212 log",
    "LOG_true",
  ],
  [{ screen: "EditPartField(0,0,2,VID,3,4)" }, "HDS213 4"],

  [{ header: HEADER.toSpliced(5, 1) }, "HDS301 LOG_true", "\\t"],
  [{ header: [...HEADER.slice(0, 7), "BT_true"] }, "HDS301 LOG_true"],
  [{ header: [] }, "HDS301 HEADER"],
  [headerWith(3, "dd/mm"), "HDS302 dd/mm"],
  [headerWith(3, "dd/mm/yyy"), "HDS302 dd/mm/yyy"],
  [headerWith(4, "hh:ss"), "HDS302 hh:ss"],
  [headerWith(5, "tab"), "HDS302 tab"],
  [headerWith(6, "log_true"), "HDS302 log_true", "LOG_true"],
  [{ header: [...HEADER, "SM_ture"] }, "HDS302 SM_ture", "SM_true"],
  [{ header: [...HEADER, "BT_true", "BT_false"] }, "HDS302 BT_false"],
  [{ table: "EID;X;1;1;1;00;;", actions: READ }, "HDS303 X"],
  [{ table: "EID;R;3;1;1;00;;" }, "HDS303 3"],
  [{ table: "A.B;S;0;1;1;00;;" }, "HDS303 A.B"],
  [{ table: "EID;S;0;1;1;kg;;", actions: READ }, "HDS304 kg"],
  [{ table: "EID;H;0;1;1;0000;;" }, "HDS304 0000"],
  [{ table: "SEX;O;0;1;1;,;;" }, "HDS304 ,"],
  [{ globals: "99:x" }, "HDS305 99", "FILTER"],
  [{ header: [...HEADER, "GL_file"], globals: [], screen: "PrintGlobal(0,0,2,3)" }, "HDS306 GL_file"],
  [{ warnings: "w_WAIT:10^Wait" }, "HDS307 10^"],
  [{ messages: "0:RB^Sell" }, "HDS307 RB^"],
  [{ warnings: "w_NO_TAG:x" }, "HDS308 w_NO_TAG", "w_NOTAG"],
  [{ keyboard: "Read,Short,,,,,," }, "HDS309 Read"],
  [{ keyboard: "Enter,Short,Clear_Field,,,,," }, "HDS309 Clear_Field"],
  [{ keyboard: "Enter,Short,Next_Screen,Select,,,," }, "HDS309 Select"],
  [{ keyboard: "Enter,Short,Enter_Edit,Erase_Put,,,," }, "HDS309 Erase_Put"],
  [{ print: printout("#(ESCC)") }, "HDS310 ESCC", "ESC"],
  [{ print: printout("[ex.cuont]") }, "HDS310 cuont"],
  [{ print: printout("#(PRINTERDATA:RS;0;3)") }, "HDS310 #(PRINTERDATA:RS;0;3)"],
  [{ print: printout(["[r", "<VID>"]) }, "HDS311 [r"],
  [{ print: printout(["<VID>", "r]"]) }, "HDS311 r]"],
  [{ print: printout(["[r", "[r", "r]", "r]"]) }, "HDS311 [r"],
  [{ globals: `0:${"x".repeat(24)}` }, `HDS312 ${"x".repeat(24)}`],
  [{ warnings: "w_WAIT:a/b/c/d/e" }, "HDS313 /"],

  [{ actions: "ReadNew(EID)", screen: "EditReadSeek(0,0,2,EID)" }, "HDS401 EditReadSeek"],
  [{ screen: "IconDeleteRel(0,0,table,0)" }, "HDS402 IconDeleteRel(0,0,table,0)"],
  [{ start: "PrintExp(0,0,2,numberRecJoined())" }, "HDS402 numberRecJoined()"],
  [{ print: printout("[r<VID><HOUR>r]"), screen: "IconPrint(0,0,LIST)" }, "HDS402 IconPrint(0,0,LIST)"],
  [{ actions: [READ, "Paste(EVENT)"], controls: "Copy(table)" }, "HDS403 Paste(EVENT)", "Copy(log)"],
  [{ actions: [JOIN, "Join(PEN,EVENT)"] }, "HDS404 Join(PEN,EVENT)"],
  [{ actions: "Join(BORN,HOUR)" }, "HDS404 Join(BORN,HOUR)"],
  [{ log: "LKG;S;0;1;1;##.##;;", actions: "Join(KG,LKG)" }, "HDS404 Join(KG,LKG)"],
  [{ table: "A;A;0;1;1;000;;", log: "B;A;0;1;1;00;;", actions: "Join(A,B)" }, "HDS508 Join(A,B)"],
  [{ screen: "EditReadField(0,0,2,EID)" }, "HDS510 EditReadField(0,0,2,EID)"],
  [{ actions: ["AddRec(log)", "FillAddRec(log)"] }, "HDS511 FillAddRec(log)"],
  [{ blocks: block("exit_area", []) }, "HDS405 begin_exit_area"],
  [{ menu: ["M0:{Main,M2}", "M1:MAIN"] }, "HDS406 M2"],
  [{ menu: "M1:MAIN" }, "HDS406 MENU"],
  [{ menu: ["M0:{Main,M1};{More,M2}", "M1:MAIN", "M2:{Back,M0}"] }, "HDS407 M0"],
  [{ menu: nested(7) }, "HDS408 M4"],

  [{ screen: 'PrintText(100,0,2,"Lambs")' }, 'HDS501 PrintText(100,0,2,"Lambs")', "1 left"],
  [{ screen: "PrintField(60,0,2,EID)" }, "HDS501 PrintField(60,0,2,EID)"],
  [{ start: "PrintVersion(0,60,0)" }, "HDS501 PrintVersion(0,60,0)", "1 up"],
  [{ screen: ['PrintText(0,0,2,"Born:")', "PrintField(28,0,2,BORN)"] }, "HDS502 PrintField(28,0,2,BORN)"],
  [{ screen: ["IconDelete(0,0,table,0)", "IconConfirm(11,11,0)"] }, "HDS502 IconConfirm(11,11,0)"],
  [{ macros: ["begin_macro:SPARE", ...block("screen", []), "end_macro"] }, "HDS503 SPARE"],
  [{ menu: ["M0:{Main,M1}", "M1:MAIN", "M2:MAIN"] }, "HDS503 M2"],
  [{ actions: ["FillAddRec(log)", READ] }, "HDS504 FillAddRec(log)"],
  [{ actions: ["ReadNew(EID)", READ] }, "HDS504 ReadNew(EID)"],
  [{ actions: "FillAddRec(log)" }, "HDS504 FillAddRec(log)"],
  [{ actions: ["Sorting(VID)", "Sorting(*)"] }, "HDS504 Sorting(VID)"],
  [headerWith(6, "LOG_false"), "HDS505 LOG"],
  [{ warnings: "w_READING:2S1^Reading" }, "HDS505 2S1^"],
  [{ print: printout("x"), screen: "IconPrint(0,0,LIST,PEN,)" }, "HDS505 PEN"],
  [headerWith(0, "THIRTEEN LONG"), "HDS506 THIRTEEN LONG"],
  [{ log: "EID;R;0;1;1;0000;;", actions: READ }, "HDS507 EID"],
  [{ globals: "0:Shed // old" }, "HDS507 // old"],
  [{ screen: "PrintExp(0,0,2,countequ(KG,0))" }, "HDS508 0"],
  [edited("begin_screen\nend_screen\n", ""), "HDS508 MAIN"],
  [{ log: "LEID;R;1;1;1;0000;;", actions: JOIN }, "HDS509 Join(EID,LEID)"],
  [{ globals: ["0:Łąka żółta", "1:Ω"] }, "HDS710 Ω"],
  [{ screen: 'PrintText(0,0,2,"a 🐑")' }, "HDS710 🐑"],
];

describe("one mistake gives one diagnostic", () => {
  test.each(CASES.map((entry) => [entry[1].slice(0, 50), ...entry]))("%s", (_, input, finding, suggestion) => {
    expect(findings(input)).toEqual([finding]);
    const { program, diagnostics } = check(input);
    expect(diagnostics[0].suggestion).toMatch(suggestion ?? /\w/);
    expect(program === undefined).toBe(!/^HDS(5|403)/.test(finding));
  });
});

test("a file of nothing but mistakes is given up on", () => {
  const { diagnostics } = check(`GLOBAL\n${"?\n".repeat(20_000)}`);
  expect(diagnostics).toHaveLength(10_001);
  expect(diagnostics.at(-1).code).toBe("HDS108");
});

test("every other code has a case", () => {
  const covered = new Set([...CASES.map(([, finding]) => finding.slice(0, 6)), "HDS108"]);
  const codes = [...Object.values(SYNTAX_RULES), ...Object.values(RULES)].map((rule) => rule.code);
  // strict.test.ts has those of --strict.
  expect(codes.filter((code) => !code.startsWith("HDS8")).sort()).toEqual([...covered].sort());
});

test("mistakes of every stage come in one run, in the order of their places", () => {
  const parts = {
    globals: "x:Shed",
    actions: "ReadNew(EIT)",
    screen: ["DrawLine(0,0", "PrintField(128,64,6,EID)"],
    menu: ["M0:{Main,M1}", "M1:MAIM"],
  };
  expect(findings(parts)).toEqual([
    "HDS305 x",
    "HDS204 EIT",
    "HDS101",
    "HDS203 128",
    "HDS203 64",
    "HDS203 6",
    "HDS209 MAIM",
  ]);
});
