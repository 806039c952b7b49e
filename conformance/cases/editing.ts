import { ANNA, ANNA_ROW, BERT, BERT_ROW, type Case, CLEO, CLEO_ROW, edited, STRANGER } from "./sample.js";

function entry(call: string, typed: string, from: string, to: string): Case {
  const script = `type "${typed}"\nkey enter\npower-cycle\nmenu "Go"\nexpect text "${typed}"`;
  return { screen: call, script, changes: edited(ANNA_ROW, from, to) };
}

function scale(name: string, replies: string): Case {
  return {
    actions: "ReadSeek(EID)\nEmpty()",
    screen: `${name}(0,0,2,KG)\nEditMaskedField(0,50,2,VID)`,
    script: `tag ${CLEO}\n${replies}\nexpect text "38.5"\nexpect text "STORED!"\nserial "[11.0]\\r\\n"\ntype "Z"\nkey enter`,
    changes: [`-${CLEO_ROW}`, "+13,Z,2025-02-14,F,38.5,1,0"],
  };
}

export const EDITING: Record<string, Case> = {
  EditMaskedField: entry("EditMaskedField(0,0,2,VID)", "Zz-00é", "A09", "Zz-00é"),
  EditChoiceField: entry("EditChoiceField(0,0,2,SEX)", "W", ",F,", ",W,"),
  EditGlobalField: entry("EditGlobalField(0,0,2,PEN)", "Shed", ",1,", ",3,"),
  EditDataField: entry("EditDataField(0,0,2,BORN)", "29/02/2020", "2024-03-25", "2020-02-29"),
  EditTimeField: {
    screen: "EditTimeField(0,0,2,AT)",
    script: 'type "24:00:00"\nkey enter\nexpect text "Wrong time!"\ntype "00:00:00"\nkey enter',
    changes: edited("log 12,5,99.5,09:00:00", "09:", "00:"),
  },
  EditChoiceFast: {
    screen: "EditChoiceFast(0,0,2,SEX)",
    script: 'key enter\nexpect text "W"\nkey enter\nexpect text "M"',
    changes: edited(ANNA_ROW, ",F,", ",M,"),
  },
  EditReadField: {
    screen: "EditReadField(0,0,2,EID)",
    script: `tag ${BERT}
      expect text "must be unique"
      tag 001 000000000077
      expect text "Wrong country code!"
      tag ${STRANGER}
      expect text "0000 0000 0099"`,
    changes: edited(ANNA_ROW, "11", "99"),
  },
  EditReadFieldExo: {
    screen: "EditReadFieldExo(0,0,2,EID)",
    script: "tag 001 000000000077",
    changes: edited(ANNA_ROW, "11", "77"),
  },
  EditPartField: {
    screen: "EditPartField(0,0,2,VID,1,2)",
    script: 'expect text "09"\ntype "7"\nkey enter',
    changes: edited(ANNA_ROW, "A09", "A07"),
  },
  EditPartNewField: {
    screen: "EditPartNewField(0,0,2,EID,19,4)",
    script: 'type "12"\nkey enter\nexpect text "already exist"\ntype "4321"\nkey enter\nexpect text "new record"',
    changes: ["+4321,,,,,,"],
  },
  EditSeekField: {
    actions: "PutGlobal(PEN,3)",
    screen: "EditSeekField(0,0,2,VID)\nPrintField(0,50,2,KG)",
    script: 'type "B1"\nkey enter\nexpect text "not find"\ntype "B10"\nkey enter\nexpect text "102.0"',
    changes: edited(BERT_ROW, ",2,", ",3,"),
  },
  EditNewField: {
    actions: "FillExp(BORN,date())",
    screen: "EditNewField(0,0,2,VID)",
    script: 'type "D01"\nkey enter\nexpect text "Creating new record!"',
    changes: ["+,D01,2026-03-14,,,,"],
  },
  EditReadNew: {
    actions: "FillExp_p(BORN,date())",
    screen: "EditMaskedField(0,50,2,VID)\nEditReadNew(0,0,2,EID)",
    script: `tag ${BERT}\nexpect text "B10"\ntag ${STRANGER}\nkey up\ntype "982 000000000098"\nkey enter`,
    changes: ["+99,,2026-03-14,,,,", "+98,,2026-03-14,,,,"],
  },
  EditReadSeek: {
    screen: "EditReadSeek(0,0,2,EID)\nPrintField(0,50,2,VID)",
    script: `tag ${BERT}\nexpect text "B10"\ntag ${STRANGER}\nexpect text "not find"\ntype "0013"\nkey enter\nexpect text "C07"`,
  },
  EditGlobal: {
    screen: "EditGlobal(0,0,2,3,&&&&&&&&)\nEditGlobal(0,20,2,FILTER,###.#kg)",
    script: `type "Top barn"\nkey enter\nkey up\ntype "4.5"\nkey enter
      power-cycle\nmenu "Go"\nexpect text "Top barn"\nexpect text "4.5kg"`,
    globals: { 1: "4.5", 2: "River", 3: "Top barn" },
  },
  EditCounter: {
    screen: "EditCounter(0,0,2,4)",
    script: 'type "250"\nkey enter\npower-cycle\nmenu "Go"\nexpect text "250"',
  },
  ChoiceFilter: {
    actions: "SetFilter(PEN)",
    screen: "ChoiceFilter(0,0,2)\nPrintField(0,20,2,VID)",
    script:
      'expect text "A09"\ntype "River"\nkey enter\nexpect text "B10"\ntype "Shed"\nkey enter\nexpect no text "B10"',
  },
  Continue: {
    header: "BT_true\nEID_frame3",
    screen: ["Continue(1)\nPrintAnimalNo(0,0,2,#)", 'PrintText(0,0,2,"Paused")'],
    script: `present ${ANNA}
      expect serial "LA ${ANNA}\\r\\n"
      present ${ANNA}
      expect no serial "LA"
      wait 2s
      present ${ANNA}
      expect serial "LA ${ANNA}"
      tag ${BERT}
      expect text "000000000012"
      expect serial "LA ${BERT}"
      key power
      present ${CLEO}
      expect no serial "LA"`,
  },
  TTWeight: scale(
    "TTWeight",
    `expect serial "{RW}" on rs232
      serial "[U37.0]"
      expect no serial "{RW}"
      wait 500ms
      expect serial "{RW}"
      serial "[3x.5][-2.0][1000.0]"
      expect text "NOT STORED!"
      serial "[38"
      wait 1s
      serial ".5]\\r\\n"`,
  ),
  TTAVG: scale("TTAVG", 'expect no serial "{RW}"\nserial "[U37.0]\\r\\n"\nserial "[38.5]"'),
  IconixWeight: scale("IconixWeight", 'serial "12 37.0\\r\\n"\nserial "----\\r\\n"\nserial "  038.50 kg\\r\\n"'),
  GllWeight: scale("GllWeight", 'serial "US,+0037.0kg\\r"\nserial "3\\xff7\\r"\nserial "ST,+0038.5kg\\r"'),
  GllRuddWeight: scale("GllRuddWeight", 'serial "- 2.0\\n"\nserial ".5\\n"\nserial "\\x0238"\nserial ",5\\x03"'),
};
