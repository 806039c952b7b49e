// Behaviour that the manual leaves open, or states in one line.
import { ANNA, ANNA_ROW, BERT, type Case, CLEO, CLEO_ROW, edited, STRANGER } from "./sample.js";

const SWAPPED_ARROWS = "Up_Arrow,Short,Prev_Element,,Prev_Char,,,\nDown_Arrow,Short,Next_Element,,Next_Char,,,";
const LOAD_BY_BLUETOOTH = 'power-cycle\nkey 1\nkey up\nkey enter\nexpect text "Name:"';
const PASTING = "begin_action_area\nReadNew(EID)\nPaste(VID)\nend_action_area\nbegin_screen\nend_screen";

function joined(tableMask: string, logMask: string, rest: Omit<Case, "columns">): Case {
  return { columns: `V;S;0;1;1;${tableMask};;`, logColumns: `L;S;0;1;1;${logMask};;\nN;S;0;1;1;##;;`, ...rest };
}

export const RULINGS: Record<string, Case> = {
  "a number in a Z column fills its boxes from the right": {
    columns: "Z;Z;0;1;1;000-000;;\nMIXED;Z;0;1;1;&&00;;",
    rows: "1,A1",
    screen: "EditMaskedField(0,0,2,Z)\nPrintField(0,20,2,MIXED)",
    script: 'expect text "000-001"\nexpect text "A100"\ntype "1234"\nkey enter\nexpect text "001-234"',
    changes: ["-1,A1", "+1234,A1"],
  },
  "a part of a Z column counts its leading zeros": {
    columns: "Z;Z;0;1;1;000000;;",
    rows: "312",
    screen: "EditPartField(0,0,2,Z,4,2)",
    script: 'expect text "12"\ntype "99"\nkey enter',
    changes: ["-312", "+399"],
  },
  "a part of an empty Z column is typed among zeros": {
    columns: "ID;S;0;1;1;&&;;\nZ;Z;0;1;1;000000;;",
    rows: "A,",
    screen: "EditPartField(0,0,2,Z,2,2)",
    script: 'type "99"\nkey enter',
    changes: ["-A,", "+A,9900"],
  },
  "a loop over both tables selects among the current animal's log records": {
    actions: "ReadSeek(table.EID)\nJoin(table.EID,log.LEID)\nPrint(P,log.EVENT,5)",
    print: "begin_printout:P\n[ex.range]:[r<VID>=<VALUE>/[ex.range];r]|[r<VALUE>;r]\nend_printout",
    script: `tag ${BERT}\nexpect serial "1:B10=99.5/1;|99.5;44.0;"\ntag ${CLEO}\nexpect serial "0:|99.5;44.0;"`,
  },
  "noofrec counts the records that pass the filter": {
    actions: "SetFilter(PEN)\nReadSeek(EID)",
    screen: "PrintExp(0,0,2,noofrec(table))",
    script: `key up long\nexpect text "2"\ntag ${BERT}\nexpect text "0"`,
  },
  "noofrec follows the order of a filtered view": {
    actions: "SetFilter(PEN)\nSorting(EID)",
    screen: "PrintExp(0,0,2,noofrec(table))\nPrintField(0,20,2,SEX)",
    script: 'expect text "1"\nkey up long\nexpect text "2"\nkey up long\nexpect text "1"',
  },
  "noofrec stays right as the record keys wrap and an entry changes the order": {
    columns: "V;S;0;1;1;$;;\nPEN;G;0;1;1;;;",
    rows: "8,1\n6,2\n5,1\n7,1",
    actions: "SetFilter(PEN)\nSorting(V)",
    screen: "PrintExp(0,0,2,noofrec(table))\nEditMaskedField(0,20,2,V)",
    script: `key down long\nexpect text "3"\nkey down long\nexpect text "2"\nkey 9\nkey enter\nexpect text "3"
      key up long\nexpect text "1"\nkey up long\nexpect text "2"`,
    changes: ["-7,1", "+9,1"],
  },
  "Read fills an editable tag field": {
    header: "BT_true\nEID_frame3",
    columns: "R;R;1;1;1;0000;;\nH;H;0;1;1;&&&&;;\nA;A;0;0;1;0000;;\nZ;Z;0;1;1;0000;;",
    rows: ",,,7",
    screen: ["R", "H", "A", "Z"].map((name, row) => `EditMaskedField(0,${14 * row},2,${name})`).join("\n"),
    script: `tag ${ANNA}\nexpect serial "LA ${ANNA}"\nkey up\ntag ${ANNA}\nkey up\ntag ${ANNA}\ntag ${BERT}
      expect text "NOT editable"\nkey up\ntag ${ANNA}`,
    changes: ["-,,,7", "+11,8000F5800000000B,0011,7"],
  },
  "the action area takes a scan before an editable tag field": {
    actions: "ReadSeek(EID)",
    screen: "EditMaskedField(0,0,2,EID)",
    script: `tag ${BERT}\nexpect text "0012"\ntag ${STRANGER}\nexpect text "not find"`,
  },
  "Paste takes what another macro has copied": {
    actions: "ReadSeek(EID)",
    control: "Copy(table)",
    other: PASTING,
    script: `menu "Other"\ntag 982 000000000098\nmenu "Go"\ntag ${CLEO}\ntag ${BERT}\nmenu "Other"\ntag ${STRANGER}`,
    changes: ["+98,,,,,,", "+99,C07,,,,,"],
  },
  "Paste never takes the text of an SMS": {
    gsm: "s:Hello",
    screen: "IconSendSMS(0,0,7,s,0)",
    other: PASTING,
    script: `key enter\nexpect sms "Hello"\nmenu "Other"\ntag ${STRANGER}`,
    changes: ["+99,,,,,,"],
  },
  "a Join to a longer column": joined("&&", "&&&&", {
    rows: "ab\ncd",
    logRows: "abcd,1\nab,2\ncd,3",
    actions: "Join(table.V,log.L)",
    screen: "IconDeleteRel(0,0,table,0)\nEditSeekField(20,0,2,log.N)\nPrintField(0,20,2,table.V)",
    script: `expect text "2"\nkey enter\nkey enter\nkey up\ntype "1"\nkey enter\nexpect no text "cd"
      type "3"\nkey enter\nexpect text "cd"`,
    changes: ["-ab", "-log ab,2"],
  }),
  "a Join to a shorter column": joined("&&&&", "&&", {
    rows: "abcd\nab",
    logRows: "ab,7",
    actions: "Join(table.V,log.L)",
    screen: "IconAddRec(0,0,log,0)\nPrintField(0,20,2,log.N)",
    script: `expect no text "7"\nkey enter\nkey enter\nexpect text "NOT STORED!"
      key up long\nexpect text "7"\nkey enter\nkey enter`,
    changes: ["+log ab,"],
  }),
  "an M column takes message 99, and no number without a message": {
    messages: "99:Cull",
    actions: "ReadSeek(EID)\nFillExp(NOTE,global(FILTER))",
    screen: "ChoiceFilter(0,0,2)\nEditGlobalField(0,20,2,NOTE)",
    script: `type "Shed"\nkey enter\ntag ${ANNA}\nexpect text "Unknown Message"\nkey up\ntype "Cull"\nkey enter`,
    changes: edited(ANNA_ROW, ",1,", ",1,99"),
  },
  "a choice follows Next_Char and Prev_Char": {
    keyboard: SWAPPED_ARROWS,
    screen: "EditChoiceField(0,0,2,SEX)\nEditGlobalField(0,20,2,PEN)",
    script: "key enter\nkey down\nkey enter\nkey down\nkey enter\nkey down\nkey down\nkey up\nkey enter",
    changes: edited(ANNA_ROW, "F,45.5,1", "W,45.5,2"),
  },
  "in Speed Mode a long arrow chooses, and a short one stores and moves on": {
    header: "BT_false\nSM_true",
    screen: "EditChoiceField(0,0,2,SEX)",
    script: 'key down\nkey enter\nkey up long\nkey up\nexpect text "F"',
    changes: edited(CLEO_ROW, ",F,", ",W,"),
  },
  "Up and Down choose where the key map leaves them free": {
    keyboard: "Up_Arrow,Short,Next_Element,,,,,",
    screen: "EditChoiceField(0,0,2,SEX)",
    script: "key enter\nkey up\nkey enter",
    changes: edited(ANNA_ROW, ",F,", ",W,"),
  },
  "the loader shows the default Bluetooth name and PIN": {
    script: `${LOAD_BY_BLUETOOTH}\nexpect text "HHR3000"\nexpect text "1234"`,
  },
  "the loader shows the program's Bluetooth name and PIN": {
    screen: "SetBTName(0,0,2)\nSetBTPin(0,20,2)",
    script: `type "Yard 2"\nkey enter\nkey up\ntype "8642"\nkey enter\n${LOAD_BY_BLUETOOTH}\nexpect text "Yard 2"\nexpect text "8642"`,
  },
};
