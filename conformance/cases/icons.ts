import { ANNA_ROW, BERT, BERT_ROW, type Case, CLEO_ROW, STRANGER } from "./sample.js";

const LOG_ROWS = ["-log 12,5,99.5,09:00:00", "-log 11,5,44.0,09:05:00", "-log 12,6,,08:00:00"];
const LIST = `begin_printout:LIST
[gl.FILTER]: [ex.range]#(CR)#(LF)
[r
[ex.count] <VID>#(LF)
r]
end_printout`;

export const ICONS: Record<string, Case> = {
  IconAddRec: {
    actions: "FillExp(BORN,date())",
    screen: "IconAddRec(0,50,table,2)\nEditMaskedField(0,0,2,VID)",
    script: `key enter
      expect text "add the new rec.?"
      key up
      key enter
      expect text "A09"
      key enter
      key enter
      type "N1"
      key enter`,
    changes: ["+,N1,2026-03-14,,,,"],
  },
  IconConfirm: {
    actions: "Read()\nAddRecConf(table)\nFillExp(EID,#)",
    screen: "IconConfirm(0,50,0)",
    script: `tag ${STRANGER}\nkey enter\nexpect text "New record stored!"\npower-cycle`,
    changes: ["+99,,,,,,"],
  },
  IconDelete: {
    actions: "ReadSeek(EID)",
    screen: "IconDelete(0,50,table,0)\nPrintField(0,0,2,VID)",
    script: `key enter\nexpect text "del current rec.?"\nkey back\ntag ${BERT}\nkey enter\nkey enter\nexpect text "A09"`,
    changes: [`-${BERT_ROW}`],
  },
  IconDeleteRel: {
    actions: "ReadSeek(EID)\nJoin(EID,LEID)",
    screen: "IconDeleteRel(0,50,table,0)",
    script: `tag ${BERT}\nkey enter\nexpect text "DEL rel rec?"\nkey enter`,
    changes: [`-${BERT_ROW}`, LOG_ROWS[0], LOG_ROWS[2]],
  },
  IconFindCol: {
    screen: "IconFindCol(0,50,BORN,0)\nIconFindCol(20,50,VID,1)\nPrintField(0,0,2,KG)\nPrintField(64,0,2,NOTE)",
    script: `key enter
      expect text "14/02/2025"
      key enter
      expect text "102.0"
      key up
      key enter
      type "C"
      key enter
      expect text "For sale"
      key enter
      key down
      key enter
      expect text "45.5"`,
  },
  IconList: {
    actions: "SetFilter(PEN)",
    screen: "IconList(0,50,VID,0)\nPrintField(0,0,2,BORN)",
    script: 'key enter\nexpect text "C07"\nexpect no text "B10"\nkey down\nkey enter\nexpect text "14/02/2025"',
  },
  IconPrint: {
    print: LIST,
    screen: "IconPrint(0,50,LIST,PEN,FILTER)",
    script: 'key enter\nexpect serial "Hill: 2\\r\\n1 A09\\n2 C07\\n" on usb',
  },
  Print: {
    print: LIST,
    actions: "ReadSeek(EID)\nSorting(BORN)\nPrint(LIST,PEN,2)\nPrint(LIST)",
    screen: "PrintField(0,0,2,VID)",
    script: `tag ${BERT}\nexpect serial "Hill: 1\\r\\n1 B10\\nHill: 3\\r\\n1 B10\\n2 A09\\n3 C07\\n"\nexpect text "B10"`,
  },
  IconSendSMS: {
    gsm: "note:Seen <VID>;<EID>;<KG>;<PEN>",
    screen: "IconSendSMS(0,50,7,note,0)",
    script: `key enter
      expect serial "AT+CMGF=0\\rAT+CMGS=" on gsm
      expect sms "4477009001: Seen A09;10000000982000000000011;45.5;Hill"
      expect text "SMS sent"`,
  },
  DelLog: { screen: "DelLog()", script: 'expect text "DEL whole LOG?"\nkey enter', changes: LOG_ROWS },
  DelTable: {
    screen: "DelTable()\nPrintExp(0,0,2,count(*))",
    script: 'expect text "DEL whole TAB.?"\nkey back\nexpect text "3"\nmenu "Go"\nkey enter\nexpect text "0"',
    changes: [ANNA_ROW, BERT_ROW, CLEO_ROW].map((row) => `-${row}`),
  },
};
