import { ANNA, BERT, BERT_ROW, type Case, CLEO, CLEO_ROW, edited, STRANGER } from "./sample.js";

const VID = "PrintField(0,0,2,VID)";
const JOINED = "ReadSeek(EID)\nJoin(EID,LEID)";

/** Scans Bert, then Cleo, then a new animal, with this action after ReadNew. */
function afterScans(action: string, changes: string[]): Case {
  return {
    actions: `ReadNew(EID)\n${action}`,
    control: "Copy(table)",
    script: `tag ${BERT}\ntag ${CLEO}\ntag ${STRANGER}`,
    changes,
  };
}

function both(bert: string, cleo: string, stranger: string): string[] {
  return [`-${BERT_ROW}`, `-${CLEO_ROW}`, `+${bert}`, `+${cleo}`, `+${stranger}`];
}

export const ACTIONS: Record<string, Case> = {
  ReadNew: {
    actions: 'PutGlobal(PEN,3)\nReadNew(EID)\nFillExp(VID,"X")',
    script: `tag ${BERT}\nexpect text "already exist"\ntag ${STRANGER}\nexpect text "Creating new record!"\npower-cycle`,
    changes: [...edited(BERT_ROW, "B10", "X"), "+99,X,,,,,"],
  },
  ReadNew_p: {
    actions: 'ReadNew_p(EID)\nFillExp(VID,"X")',
    screen: VID,
    script: `tag ${BERT}\nexpect text "B10"\ntag ${STRANGER}`,
    changes: ["+99,X,,,,,"],
  },
  ReadSeek: {
    actions: 'ReadSeek(EID)\nFillExp(VID,"X")',
    script: `tag ${STRANGER}\nexpect text "number not find!"\ntag ${CLEO}`,
    changes: edited(CLEO_ROW, "C07", "X"),
  },
  LoopReadNew_p: {
    actions: "LoopReadNew_p(EID)\nJoin(EID,LEID)\nFillAddRec(log)",
    script: `present ${ANNA}\nkey read\npresent ${BERT}\npresent ${BERT}\nwait 10s\ntag ${STRANGER}\nkey read\npresent ${CLEO}`,
    changes: ["+99,,,,,,", "+log 12,,,", "+log 99,,,"],
  },
  LoopSeek: {
    actions: "LoopSeek(EID)",
    screen: VID,
    script: `tag ${BERT}\nexpect text "B10"\nwait 10s\npresent ${CLEO}\nexpect text "C07"\npresent ${STRANGER}\nexpect text "not find"`,
  },
  Read: {
    actions: "Read()",
    screen: `PrintAnimalNo(0,20,2,#)\n${VID}`,
    script: `tag ${BERT}\nexpect text "000000000012"\nexpect text "A09"`,
  },
  AddRec: {
    actions: "AddRec(table)\nFillExp(VID,count(*))",
    screen: "IconConfirm(0,50,0)",
    script: "key read\nkey enter",
    changes: ["+,4,,,,,", "+,5,,,,,"],
  },
  Sorting: {
    actions: "Sorting(KG)",
    screen: VID,
    script: `expect text "C07"\nkey up long\nexpect text "A09"\nkey up long\nexpect text "B10"
      key up long\nexpect text "C07"\nkey down long\nexpect text "B10"`,
  },
  Join: {
    actions: `${JOINED}\nSorting(log.AT)`,
    screen: "PrintField(0,0,2,AT)",
    script: `expect text "09:05:00"\ntag ${BERT}\nexpect text "08:00:00"\nkey up long\nexpect text "09:00:00"
      key up long\nexpect text "08:00:00"\ntag ${CLEO}\nexpect no text ":"`,
  },
  LastJoined: {
    actions: "ReadSeek(table.EID)\nJoin(table.EID,log.LEID)\n//hds:LastJoined()\nSorting(log.AT)",
    screen: "PrintField(0,0,2,log.AT)",
    script: `tag ${BERT}\nexpect text "09:00:00"\nkey up long\nexpect text "08:00:00"`,
  },
  SetFilter: {
    actions: "SetFilter(PEN)\nReadNew(EID)\nFillExp(PEN,global(FILTER))",
    screen: VID,
    script: `key up long\nexpect text "C07"\nkey up long\nexpect text "A09"\ntag ${BERT}\nkey up long\nkey down long\nexpect text "B10"`,
    changes: edited(BERT_ROW, ",2,", ",1,"),
  },
  Empty: {
    actions: "Empty()\nReadSeek(EID)",
    screen: "EditMaskedField(0,0,2,VID)",
    script: `expect no text "A09"\nkey 5\nexpect text "NOT STORED!"\ntag ${ANNA}\nexpect text "A09"`,
  },
  Index: {
    actions: "Index(PEN,VID)\nSetFilter(PEN)",
    screen: `${VID}\nPrintExp(0,20,2,countequ(PEN,FILTER))`,
    script: 'expect text "2"\nkey up long\nexpect text "C07"',
  },
  FillExp: afterScans(
    'FillExp(KG,"7.5")',
    both("12,B10,2023-01-02,M,7.5,2,1", "13,C07,2025-02-14,F,7.5,1,0", "99,,,,7.5,,"),
  ),
  FillExp_p: afterScans("FillExp_p(KG,count(*))", [...edited(CLEO_ROW, ",,", ",3.0,"), "+99,,,,4.0,,"]),
  PutGlobal: afterScans(
    "PutGlobal(PEN,3)\nPutGlobal(VID,2)",
    both("12,River,2023-01-02,M,102.0,3,1", "13,River,2025-02-14,F,,3,0", "99,River,,,,3,"),
  ),
  Copy: { ...afterScans("Paste_p(BORN)", ["+99,,2023-01-02,,,,"]), script: `key up long\ntag ${STRANGER}` },
  Paste: afterScans("Paste(KG)", both("12,B10,2023-01-02,M,45.5,2,1", "13,C07,2025-02-14,F,45.5,1,0", "99,,,,45.5,,")),
  Paste_p: afterScans("Paste_p(KG)", [...edited(CLEO_ROW, ",,", ",102.0,"), "+99,,,,102.0,,"]),
  PastePart_p: afterScans("PastePart_p(VID)", ["+99,C,,,,,"]),
  IncPaste: afterScans(
    "IncPaste(VID)",
    both("12,C08,2023-01-02,M,102.0,2,1", "13,C09,2025-02-14,F,,1,0", "99,C10,,,,,"),
  ),
  IncPaste_p: afterScans("IncPaste_p(VID)", ["+99,C08,,,,,"]),
  FillAddRec: {
    actions: `${JOINED}\nFillAddRec(log)\nFillExp(AT,time())`,
    script: `tag ${CLEO}`,
    changes: ["+log 13,,,08:30:00"],
  },
  AddRecConf: {
    actions: `${JOINED}\nAddRecConf(log)\nPutGlobal(EVENT,6)`,
    screen: "IconConfirm(0,50,0)",
    script: `tag ${ANNA}\ntag ${CLEO}\nexpect text "not stored!"\nkey enter
      tag ${ANNA}\nkey back\nexpect text "not stored!"\nmenu "Go"\ntag ${BERT}\npower-cycle`,
    changes: ["+log 13,6,,"],
  },
  FillJoinAddLog: {
    actions: `${JOINED}\nFillJoinAddLog(EVENT,6)\nFillExp(AT,time())`,
    script: `tag ${BERT}\ntag ${ANNA}\nexpect text "New log rec created!"`,
    changes: ["-log 12,6,,08:00:00", "+log 12,6,,08:30:00", "+log 11,6,,08:30:00"],
  },
  FillJoinAddLog_p: {
    actions: `${JOINED}\nFillJoinAddLog_p(EVENT,6)`,
    script: `tag ${BERT}`,
    changes: ["+log 12,6,,"],
  },
  ShowMessage: {
    actions: "ReadSeek(EID)\nShowMessage(NOTE)",
    script: `tag ${BERT}\nexpect text "Treat feet"\nexpect signals red beeper\nwait 3s\nexpect no text "Treat"
      tag ${CLEO}\nexpect text "For sale"\ntag ${ANNA}\nexpect no text "For sale"`,
  },
  Beep: {
    actions: 'ReadSeek(EID)\nFillExp_p(KG,"1")\nBeep(KG,0)',
    screen: "EditCounter(0,0,2,0)",
    script: `type "2"\nkey enter\ntag ${ANNA}\nwait 1s\nexpect signals green\ntag ${CLEO}\nwait 1s\nexpect signals green beeper`,
    changes: edited(CLEO_ROW, ",,", ",1.0,"),
  },
};
