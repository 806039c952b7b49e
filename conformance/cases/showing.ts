import { BERT, type Case, CLEO } from "./sample.js";

/** A part of Cleo's tag, 1 2 03 04 1 0826 000000000013, that Anna's does not show. */
function tagPart(name: string, cleos: string, annas: string): Case {
  return {
    actions: "ReadSeek(EID)",
    screen: `${name}(0,0,1,EID)`,
    script: `expect text "${annas}"\ntag ${CLEO}\nexpect text "${cleos}"\nexpect no text "${annas}"`,
  };
}

function shown(expression: string, text: string, actions = "ReadSeek(EID)"): Case {
  return { actions, screen: `PrintExp(0,0,2,${expression})`, script: `tag ${BERT}\nexpect text "${text}"` };
}

export const SHOWING: Record<string, Case> = {
  PrintText: { screen: 'PrintText(0,0,2,"Hello, yard")', script: 'expect text "Hello, yard"' },
  PrintField: {
    actions: "ReadSeek(EID)",
    screen: ["EID", "BORN", "KG", "PEN", "NOTE"]
      .map((column, row) => `PrintField(0,${12 * row},2,${column})`)
      .join("\n"),
    script: `tag ${BERT}
      expect text "0000 0000 0012"
      expect text "02/01/2023"
      expect text "102.0"
      expect text "River"
      expect text "Treat"`,
  },
  PrintExp: shown('"free text"', "free text"),
  PrintGlobal: {
    screen: "PrintGlobal(0,0,2,3)\nPrintGlobal(0,20,2,FILTER)",
    script: 'expect text "Shed"\nexpect text "Hill"',
  },
  PrintVersion: {
    startScreen: "PrintVersion(0,0,2)",
    script: 'power-cycle\nexpect text "HDS 1.0"\nwait 5s\nexpect text "Go"',
  },
  PrintAnimalMark: {
    actions: "Read()",
    screen: "PrintAnimalMark(0,0,2,#)",
    script: `tag ${BERT}\nexpect text "1"\ntag 00000000982000000000012\nexpect text "0"\nexpect no text "1"`,
  },
  PrintRetagging: tagPart("PrintRetagging", "2", "0"),
  PrintUserInfo: tagPart("PrintUserInfo", "03", "00"),
  PrintReserved: tagPart("PrintReserved", "04", "00"),
  PrintAddInfo: tagPart("PrintAddInfo", "1", "0"),
  PrintCountryNumber: tagPart("PrintCountryNumber", "0826", "0982"),
  PrintAnimalNo: tagPart("PrintAnimalNo", "000000000013", "000000000011"),
  PrintCountryCode: tagPart("PrintCountryCode", "GBR", "982"),
  PrintCountryName: tagPart("PrintCountryName", "United Kingdom", "982"),
  TestAntenna: {
    header: "SYNC_true",
    screen: "TestAntenna()",
    script: `expect text "OK"
      expect text "100"
      expect text "ON"
      expect text "FREE MEMORY"
      antenna 37
      key down
      expect text "37"
      antenna none
      key down
      expect text "none"`,
  },
  count: {
    screen: "PrintExp(0,0,2,count(KG))\nPrintExp(0,20,2,count(log.*))",
    script: 'expect text "2"\nexpect text "3"',
  },
  incCount: shown("incCount(VID)", "4"),
  countequ: shown("countequ(PEN,1)", "2"),
  noofrec: shown("noofrec(table)", "2"),
  amountRecJoined: shown("amountRecJoined()", "2", "ReadSeek(EID)\nJoin(EID,LEID)"),
  numberRecJoined: {
    actions: "ReadSeek(EID)\nJoin(EID,LEID)\nSorting(log.*)",
    screen: "PrintExp(0,0,2,numberRecJoined())",
    script: `tag ${BERT}\nexpect text "1"\nkey up long\nexpect text "2"\nkey up long\nexpect text "1"`,
  },
  mFull: { ...shown("mFull()", "0"), memory: 16 * 1024 * 1024, script: 'expect text "0"\nexpect no text "100"' },
  mEmpty: { ...shown("mEmpty()", "100"), memory: 16 * 1024 * 1024 },
  date: shown("date()", "14/03/2026"),
  time: { screen: "PrintExp(0,0,2,time())", script: 'expect text "08:30:00"\nwait 61s\nexpect text "08:31:01"' },
  tagtype: {
    ...shown("tagtype()", "FDX"),
    script: `tag ${BERT}\nexpect text "FDX"\ntag ${CLEO} hdx\nexpect text "HDX"`,
  },
  global: shown("global(6)", "Drenched"),
};

/** Functions that draw no text: pixels that must be dark after the script, and pixels that must be light. */
export const PICTURES: Record<string, Case & { dark: number[][]; light: number[][] }> = {
  DrawLine: {
    screen: "DrawLine(10,5,30,15)",
    script: "",
    dark: [
      [10, 5],
      [20, 10],
      [30, 15],
    ],
    light: [
      [40, 20],
      [10, 15],
    ],
  },
  DrawRec: {
    screen: "DrawRec(30,15,10,5)",
    script: "",
    dark: [
      [10, 5],
      [30, 5],
      [10, 15],
      [20, 15],
    ],
    light: [
      [20, 10],
      [40, 20],
    ],
  },
  ArrowUp: {
    screen: "ArrowUp(10,10)",
    script: "",
    dark: [
      [13, 10],
      [10, 13],
    ],
    light: [[10, 10]],
  },
  ArrowDown: {
    screen: "ArrowDown(10,10)",
    script: "",
    dark: [
      [10, 10],
      [13, 13],
    ],
    light: [[10, 13]],
  },
  IconBT: {
    screen: "SetBTOnOff(0,50,2)\nIconBT(100,0)\nIconRS(110,0)",
    script: "key enter",
    dark: [[103, 0]],
    light: [[112, 0]],
  },
  IconRS: {
    screen: "RSOnOff(0,50,2)\nIconBT(100,0)\nIconRS(110,0)",
    script: "key enter",
    dark: [[112, 0]],
    light: [[103, 0]],
  },
  IconGSM: {
    screen: "SetGPRSOnOff(0,50,2)\nIconGSM(100,0)\nIconRS(110,0)",
    script: "key enter",
    dark: [[100, 0]],
    light: [[112, 0]],
  },
};
