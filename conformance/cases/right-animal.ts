// A value never lands on the wrong animal: after a failed search, from a scale, and on leaving a macro.
import { ANNA, ANNA_ROW, BERT, BERT_ROW, type Case, CLEO, CLEO_ROW, edited, STRANGER } from "./sample.js";

const JOINED = "ReadSeek(table.EID)\nJoin(table.EID,log.LEID)";
const WEIGHT = "EditMaskedField(0,20,2,KG)";
const TRY_TO_TYPE = 'key 9\nexpect text "NOT STORED!"\nkey enter';
const NOT_NULL = "EID;R;1;1;1;0000 0000 0000;;\nV;S;0;1;0;###;;";
const IN_MACRO = 'PrintField(0,0,2,EID)\nPrintText(0,50,0,"in macro")';
const scale = (script: string, changes?: string[]): Case => ({
  actions: "ReadSeek(EID)",
  screen: "TTWeight(0,0,2,KG)",
  script,
  changes,
});

const FAILED_SEARCHES: Record<string, Case> = {
  "an unknown tag leaves no record until the next scan": {
    actions: "ReadSeek(EID)",
    screen: `PrintField(0,0,2,VID)\n${WEIGHT}`,
    script: `tag ${ANNA}\ntag ${STRANGER}\nexpect no text "A09"\n${TRY_TO_TYPE}\ntag ${BERT}\nkey 7\nkey enter`,
    changes: edited(BERT_ROW, "102.0", "7.0"),
  },
  "an unknown tag in continuous reading, and then a record key": {
    actions: "LoopSeek(EID)",
    screen: WEIGHT,
    script: `tag ${BERT}\ntag ${STRANGER}\n${TRY_TO_TYPE}\nkey up long\nkey 7\nkey enter`,
    changes: edited(ANNA_ROW, "45.5", "7.0"),
  },
  "an unknown tag in EditReadSeek": {
    screen: `${WEIGHT}\nEditReadSeek(0,0,2,EID)`,
    script: `tag ${STRANGER}\n${TRY_TO_TYPE}`,
  },
  "an unknown value in EditSeekField": {
    screen: `EditSeekField(0,0,2,VID)\n${WEIGHT}`,
    script: `type "Z1"\nkey enter\nkey up\n${TRY_TO_TYPE}`,
  },
  "an unknown value in IconFindCol": {
    screen: `IconFindCol(100,0,VID,0)\n${WEIGHT}`,
    script: `key enter\nkey 7\nkey enter\nexpect text "not find"\nkey up\n${TRY_TO_TYPE}`,
  },
  "an unknown tag leaves the last animal's log record, also without a Join": {
    actions: "ReadSeek(table.EID)\nFillAddRec(log)\nFillExp(log.LEID,#)",
    screen: "EditMaskedField(0,0,2,log.VALUE)",
    script: `tag ${ANNA}\ntag ${STRANGER}\n${TRY_TO_TYPE}`,
    changes: ["+log 11,,,"],
  },
  "after an unknown tag no icon stores or deletes": {
    actions: `${JOINED}\nFillJoinAddLog_p(log.EVENT,6)`,
    screen: "IconConfirm(0,0,0)\nIconDelete(20,0,table,0)\nIconDeleteRel(40,0,table,0)\nIconAddRec(60,0,log,0)",
    script: `tag ${STRANGER}\n${"key enter\nkey enter\nkey up\n".repeat(4)}`,
  },
  "after an unknown tag no log record is added, though the macro could fill its key": {
    actions: JOINED,
    screen: "IconAddRec(60,0,log,0)\nEditReadField(0,20,2,log.LEID)",
    script: `tag ${STRANGER}\nkey enter\nkey enter\nexpect text "NOT STORED!"`,
  },
  "after an unknown tag the animal can be added": {
    actions: "ReadSeek(EID)\nFillExp_p(EID,#)",
    screen: "IconAddRec(60,0,table,0)",
    script: `tag ${STRANGER}\nkey enter\nkey enter`,
    changes: ["+99,,,,,,"],
  },
  "a joined log record needs an animal": {
    actions: `${JOINED}\nEmpty()`,
    screen: "EditNewField(0,0,2,log.VALUE)",
    script: `type "5"\nkey enter\nexpect text "NOT STORED!"\ntag ${CLEO}\ntype "6"\nkey enter`,
    changes: ["+log 13,,6.0,"],
  },
  "a log record without a key leaves no animal current": {
    columns: "V;S;0;1;1;&&;;\nKG;S;0;1;1;###.#;;",
    rows: "a,1.0",
    logColumns: "L;S;0;1;1;&&;;\nN;S;0;1;1;##;;",
    logRows: ",7",
    actions: "Join(table.V,log.L)",
    screen: `EditSeekField(0,0,2,log.N)\n${WEIGHT}`,
    script: `type "7"\nkey enter\nkey up\n${TRY_TO_TYPE}`,
  },
  "a tag that is no animal's leaves no record": {
    header: "BT_false\nanimal_true",
    actions: "ReadNew(EID)",
    screen: WEIGHT,
    script: `tag ${ANNA}\ntag 00000000982000000000099\nexpect text "No animal code!"\n${TRY_TO_TYPE}`,
  },
  "ReadNew_p leaves the last animal's log record when it skips its actions": {
    actions: "ReadNew_p(table.EID)\nFillAddRec(log)",
    screen: "EditMaskedField(0,0,2,log.VALUE)",
    script: `tag ${STRANGER}\ntag ${BERT}\n${TRY_TO_TYPE}`,
    changes: ["+99,,,,,,", "+log ,,,"],
  },
  "a copied value outlasts an unknown tag, but not the visit": {
    actions: "Empty()\nReadSeek(EID)\nPaste(KG)",
    control: "Copy(table)",
    script: `tag ${ANNA}\ntag ${STRANGER}\ntag ${CLEO}\nmenu "Go"\ntag ${BERT}`,
    changes: edited(CLEO_ROW, "F,,", "F,45.5,"),
  },
};

const SCALES: Record<string, Case> = {
  "a scale stores nothing when its macro opens": scale('serial "[50.0]"\nexpect text "45.5"'),
  "a scale stores once a key is pressed": scale(
    'serial "[50.0]"\nkey up\nserial "[51.0]"',
    edited(ANNA_ROW, "45.5", "51.0"),
  ),
  "a weight of zero is asked for again": scale(
    `tag ${BERT}\nexpect serial "{RW}"\nserial "[000.0]"\nwait 500ms\nexpect serial "{RW}"\nserial "[0.5]"`,
    edited(BERT_ROW, "102.0", "0.5"),
  ),
  "a scale that sends by itself stores no zero": {
    ...scale(`serial "9 kg\\r"\ntag ${BERT}\nserial "0 kg\\r0,0\\r"`),
    screen: "GllWeight(0,0,2,KG)",
  },
  "a weight during a search is not the last animal's": scale(
    `tag ${ANNA}\nkey read\nserial "[60.0]"\nwait 3s\nserial "[60.0]"`,
  ),
  "a weight after an unknown tag is not stored": scale(
    `tag ${ANNA}\ntag ${STRANGER}\nserial "[60.0]"\nexpect text "NOT STORED!"`,
  ),
  "a scale does not overwrite a typed weight": scale(
    `tag ${BERT}\ntype "99"\nkey enter\nserial "[60.0]"`,
    edited(BERT_ROW, "102.0", "99.0"),
  ),
};

const LEAVING: Record<string, Case> = {
  "leaving goes to each record that the visit left unfilled": {
    columns: NOT_NULL,
    actions: "ReadNew(EID)",
    screen: `${IN_MACRO}\nEditMaskedField(0,20,2,V)`,
    script: `tag ${ANNA}\ntag ${BERT}\ntag ${CLEO}\nkey 3\nkey enter
      key back\nexpect text "not null"\nexpect text "0011"\nkey 1\nkey enter
      key back\nexpect text "0012"\nkey 2\nkey enter\nkey back\nexpect no text "in macro"`,
    changes: ["+11,1", "+12,2", "+13,3"],
  },
  "an older unfilled record holds the user only once it is scanned": {
    columns: NOT_NULL,
    actions: "ReadNew(EID)",
    screen: `${IN_MACRO}\nEditMaskedField(0,20,2,V)`,
    script: `tag ${ANNA}\npower-cycle\nmenu "Go"\nkey back\nexpect no text "in macro"
      menu "Go"\ntag ${ANNA}\nkey back\nexpect text "in macro"`,
    changes: ["+11,"],
  },
  "leaving goes to an unfilled log record and its animal, and the scale waits": {
    columns: "EID;R;1;1;1;0000 0000 0000;;",
    rows: `${ANNA}\n${BERT}`,
    logColumns: "LEID;R;0;1;1;0000;;\nKG;S;0;1;0;###.#;;",
    actions: `${JOINED}\nFillAddRec(log)`,
    screen: `${IN_MACRO}\nTTWeight(0,20,2,log.KG)`,
    script: `tag ${ANNA}\ntag ${BERT}\nkey back\nexpect text "0011"\nserial "[60.0]"`,
    changes: ["+log 11,", "+log 12,"],
  },
};

export const RIGHT_ANIMAL: Record<string, Case> = { ...FAILED_SEARCHES, ...SCALES, ...LEAVING };
