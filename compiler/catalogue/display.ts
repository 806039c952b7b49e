// Screen functions that only show something.
import { ANY, column, EXPRESSION, type FunctionSpec, GLOBAL, LCD, number, PLACE, POINT, type Specs } from "./spec.js";

const CORNERS = [1, 2].flatMap((end) => [number(`x${end}`, 0, LCD.width - 1), number(`y${end}`, 0, LCD.height - 1)]);
const STATUS_MARK = { width: 8, height: 8 };
const ARROW = { width: 7, height: 4 };

function tagPart(name: string, part: string, size: number, basis: FunctionSpec["basis"] = "stated"): FunctionSpec {
  return {
    area: "screen",
    parameters: [...PLACE, column(["R", "H"], { orLastTag: true })],
    meaning: `Shows a tag's ${part}.`,
    example: `${name}(0,20,2,table.EID)`,
    basis,
    size,
  };
}

export const DISPLAY = {
  PrintText: {
    area: "screen",
    parameters: [...PLACE, { kind: "text", name: "text" }],
    meaning: "Shows fixed text with its top left corner at x, y.",
    example: 'PrintText(0,0,2,"Ewes")',
    basis: "stated",
    onStartScreen: true,
  },
  PrintField: {
    area: "screen",
    parameters: [...PLACE, column(ANY, { orLastTag: true })],
    meaning: "Shows the current record's value through the column's mask; a G or M value appears as its text.",
    example: "PrintField(0,20,2,table.VID)",
    basis: "stated",
  },
  PrintExp: {
    area: "screen",
    parameters: [...PLACE, EXPRESSION],
    meaning: "Shows the value of an expression.",
    example: "PrintExp(0,20,2,count(*))",
    basis: "stated",
    onStartScreen: true,
  },
  PrintGlobal: {
    area: "screen",
    parameters: [...PLACE, GLOBAL],
    meaning: "Shows a global's text.",
    example: "PrintGlobal(0,20,2,1)",
    basis: "stated",
    onStartScreen: true,
  },
  PrintVersion: {
    area: "screen",
    parameters: PLACE,
    meaning: "Shows the version of the reader's software.",
    example: "PrintVersion(0,56,0)",
    basis: "stated",
    onStartScreen: true,
    size: 4,
  },
  PrintAnimalMark: tagPart("PrintAnimalMark", "animal mark, digit 1 of the 23", 1),
  PrintRetagging: tagPart("PrintRetagging", "retag count, digit 2", 1),
  PrintUserInfo: tagPart("PrintUserInfo", "user code, digits 3 and 4", 2),
  PrintReserved: tagPart("PrintReserved", "reserved code, digits 5 and 6", 2),
  PrintAddInfo: tagPart("PrintAddInfo", "data block flag, digit 7", 1),
  PrintCountryNumber: tagPart("PrintCountryNumber", "country or maker code, digits 8 to 11", 4),
  PrintAnimalNo: tagPart("PrintAnimalNo", "animal number, digits 12 to 23", 12),
  PrintCountryCode: tagPart(
    "PrintCountryCode",
    "country as its three ISO 3166 letters; a maker's or unknown code appears as digits",
    3,
    "inferred",
  ),
  PrintCountryName: tagPart(
    "PrintCountryName",
    "country by its English name; a maker's or unknown code appears as digits",
    4,
    "inferred",
  ),
  DrawLine: {
    area: "screen",
    parameters: CORNERS,
    meaning: "Draws a line between two points.",
    example: "DrawLine(0,10,127,10)",
    basis: "stated",
    onStartScreen: true,
  },
  DrawRec: {
    area: "screen",
    parameters: CORNERS,
    meaning: "Draws the outline of a rectangle from two opposite corners.",
    example: "DrawRec(2,12,125,60)",
    basis: "stated",
    onStartScreen: true,
  },
  IconBT: {
    area: "screen",
    parameters: POINT,
    meaning: "Draws the Bluetooth symbol while Bluetooth is on.",
    example: "IconBT(120,0)",
    basis: "inferred",
    onStartScreen: true,
    size: STATUS_MARK,
  },
  IconRS: {
    area: "screen",
    parameters: POINT,
    meaning: "Draws the RS232 symbol while that port is on.",
    example: "IconRS(110,0)",
    basis: "inferred",
    onStartScreen: true,
    size: STATUS_MARK,
  },
  IconGSM: {
    area: "screen",
    parameters: POINT,
    meaning: "Draws the GSM symbol while the modem is on.",
    example: "IconGSM(100,0)",
    basis: "inferred",
    onStartScreen: true,
    size: STATUS_MARK,
  },
  ArrowUp: {
    area: "screen",
    parameters: POINT,
    meaning: "Draws a small arrow that points up.",
    example: "ArrowUp(120,12)",
    basis: "stated",
    onStartScreen: true,
    size: ARROW,
  },
  ArrowDown: {
    area: "screen",
    parameters: POINT,
    meaning: "Draws a small arrow that points down.",
    example: "ArrowDown(120,58)",
    basis: "stated",
    onStartScreen: true,
    size: ARROW,
  },
  TestAntenna: {
    area: "screen",
    parameters: [],
    meaning: "Fills the screen from y 10 to 55 with what the antenna reports about itself.",
    example: "TestAntenna()",
    basis: "inferred",
  },
} satisfies Specs;
