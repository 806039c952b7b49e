import { readdirSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readSource } from "../../cli/source.js";
import { checkSource } from "../../compiler/check/index.js";
import { ROOT, Workspace } from "../support/cli.js";
import { block, check, HEADER, printout, source, times } from "./support.js";

const textOf = (input) => (typeof input === "string" ? input : source(input));
const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");
const strictly = (input) => errorsOf(checkSource(textOf(input), { file: "app.hds", strict: true }));
const strictlyFromFile = (path) => {
  const read = readSource(path);
  return checkSource(read.text, { ...read, strict: true }).diagnostics;
};
const without = (part) => source().replace(`begin_${part}\nend_${part}\n`, "");
const usingPrintout = (lines, call = "Print(LIST,PEN,0)") => ({
  print: printout(lines),
  actions: ["ReadSeek(EID)", "Join(table.EID,log.LEID)", call],
});

test.each([
  [without("action_area"), "HDS801", "add begin_action_area"],
  [without("control_area"), "HDS801", "add begin_control_area"],
  [without("screen"), "HDS801", "add begin_screen"],
  [{ blocks: block("screen", []) }, "HDS802", "action area, screens, control area"],
  [`WARNING\nEND\n${source().replace("WARNING\nEND\n", "")}`, "HDS802", "HEADER, TABLE, LOG"],
  [{ header: [...HEADER, "GL_section", "BT_false"] }, "HDS802", "BT_, GL_"],
  [{ screen: 'PrintText(0, 0, 2, "a b")' }, "HDS803", 'write PrintText(0,0,2,"a b")'],
  [{ screen: "DrawLine(0,6,127,6) // rule" }, "HDS803", "line above"],
  [{ table: "EID; R;1;1;1;0000 0000;;" }, "HDS803", "write EID;R;1;1;1;0000 0000;;"],
  [{ table: "SEX;O;0;1;1;Ewe lamb, Ram;;" }, "HDS803", "Ewe lamb,Ram"],
  [{ globals: "0 :Top hill" }, "HDS803", "write 0:Top hill"],
  [{ menu: ["M0:{New lamb, M1}", "M1:MAIN"] }, "HDS803", "write M0:{New lamb,M1}"],
  [{ keyboard: "Enter, Long,,,,,," }, "HDS803", "Enter,Long"],
  [source().replace("begin_macro:", "begin_macro: "), "HDS803", "write begin_macro:MAIN"],
  [source().replace("START_SCREEN", "START SCREEN"), "HDS803", "write START_SCREEN"],
  [usingPrintout("a b< VID >"), "HDS803", "write a b<VID>"],
  [{ header: ["THIRTEEN CHAR", ...HEADER.slice(1)] }, "HDS804", "shorten it by 1"],
  [{ globals: times(99, (at) => `${at}:x`) }, "HDS804", "remove one"],
  [{ messages: `0:RS^${"x".repeat(28)}` }, "HDS804", "shorten it by 1"],
  [{ gsm: `s:${"x".repeat(101)}` }, "HDS804", "shorten it by 1"],
  [{ table: "EID;R;1;1;1;0000;" }, "HDS806", "0000;;"],
  [{ table: "T;S;0;1;1;##°;;" }, "HDS806", "PrintText"],
  [{ messages: "0:2S3^Sell" }, "HDS806", "R, G and S"],
  [{ warnings: "w_DEL_RELATION:0^Sure?" }, "HDS806", "write w_DEL_RELATION:Sure?"],
  [{ keyboard: "Enter,Long,,,,," }, "HDS806", "Enter,Long,,,,,,,"],
  [{ menu: ["M0:{Main,M1};", "M1:MAIN"] }, "HDS806", "write M0:{Main,M1}"],
  [usingPrintout("#(27)"), "HDS806", "write #(ESC)"],
  [usingPrintout("[r<VID><EVENT>r]"), "HDS806", "before [r"],
  [usingPrintout("x", "Print(LIST)"), "HDS806", "Print(printout,column,global)"],
  [{ screen: "DelTable()" }, "HDS806", "DellTable"],
  [{ screen: "DelLog" }, "HDS806", "DelLog()"],
  [{ screen: "PrintText(0,0,2,“a”)" }, "HDS806", 'write "a"'],
  [{ screen: "PrintExp(0,0,2,5)" }, "HDS806", 'write "5"'],
  [{ screen: "PrintField(0,0,2,EVENT)" }, "HDS806", "write log.EVENT"],
  [{ screen: "PrintField(0,0,2,TABLE.VID)" }, "HDS806", "write table.VID"],
  [{ screen: "PrintExp(0,0,2,count(log))" }, "HDS806", "write log.*"],
  [{ screen: "IconDelete(0,0,*,0)" }, "HDS806", "write table"],
])("case %# passes a plain check and fails a strict one", (input, code, suggestion) => {
  expect(errorsOf(check(input))).toEqual([]);
  expect(strictly(input)).toMatchObject([{ code, suggestion: expect.stringContaining(suggestion) }]);
});

test("the manual's own variants pass", () => {
  const text = source({
    header: [...HEADER.with(0, "EXAMPLE 01").with(6, "Log_true"), "BT_false", "ISO_EID_frame"],
    globals: "0:Top of the hill",
    gsm: "found:found animal; <VID>;",
    print: printout(["#(PRINETERDATA:RS;0;3;0;2)", "Farm: [gl.FILTER] #(LR)#(CR)", "[r", "[ex.hex(EID,0,16)]", "r]"]),
    keyboard: ["Num,Short,,,Put_Key,,,", "Enter,Short,Enter_Edit,Select,Exit_Edit,Confirm,Activ_Icon,,"],
    actions: ["  // A comment, é", "\tReadNew(EID)", "FillExp(BORN,date())", "Sorting(log.*)"],
    screen: ["PrintExp(46,0,0,count(*))", "IconAddRec(53,50,log,0)", "PrintAnimalNo(2,9,4,#)", "SetBTMode"],
    menu: ["M0:{Farm & Vet,M1}", "M1:MAIN"],
  });
  expect(strictly(text.replaceAll("_action_", "_entry_").replace("PRINT\n", ""))).toEqual([]);
});

test("a file must be in a Windows code page, or in UTF-16 if it is Chinese", () => {
  const w = new Workspace();
  const suggestions = (text, encoding, addBOM = false) => {
    w.write("app.hds", iconv.encode(source({ messages: `0:${text}` }), encoding, { addBOM }));
    return strictlyFromFile(w.path("app.hds")).map(({ suggestion }) => suggestion);
  };
  expect(suggestions("Продать овцу", "utf8")).toEqual(["save it as Windows-1251"]);
  expect(suggestions("Продать овцу", "win1251")).toEqual([]);
  expect(suggestions("Продать овцу", "utf16le", true)).toEqual(["save it as Windows-1251"]);
  expect(suggestions("羊", "utf8")).toEqual(["save it as UTF-16"]);
  expect(suggestions("羊", "utf16le", true)).toEqual([]);
  expect(suggestions("Sell", "utf8", true)).toEqual(["save it as ANSI, with no byte-order mark"]);
  expect(w.hds("check", "app.hds", "--strict")).toMatchObject({ status: 1, stderr: expect.stringContaining("HDS805") });
});

test.each(readdirSync(join(ROOT, "examples")))("the example %s passes without a warning", (name) => {
  expect(strictlyFromFile(join(ROOT, "examples", name, `${name}.hds`))).toEqual([]);
});
