// What the HEADER, TABLE, WARNING, PRINT and GSM sections do.
import { ANNA, ANNA_ROW, BERT, BERT_ROW, type Case, CLEO, edited, STRANGER } from "./sample.js";

const FLAGGED = "12030410826000000000013";
const SEEK = "ReadSeek(EID)";

function frame(keyword: string, bytes: string): Case {
  return {
    header: keyword,
    actions: SEEK,
    script: `tag ${FLAGGED}\nexpect serial "${bytes}" on usb\nnotag\nwait 3s\nexpect no serial "\\n"`,
  };
}

function masked(column: string, cell: string, shown: string): Case {
  return {
    columns: `V;${column};;`,
    rows: `${cell}\n`,
    screen: "PrintField(0,0,1,V)",
    script: `expect text "${shown}"`,
  };
}

function tagInto(column: string, shown: string, cell: string): Case {
  const script = `tag 982 000035423300\nexpect text "${shown}"\ntag 982 000035423300\nexpect text "already exist"`;
  return {
    columns: `V;${column};;`,
    actions: "ReadNew(V)",
    screen: "PrintField(0,0,1,V)",
    script,
    changes: [`+${cell}`],
  };
}

function printed(lines: string, bytes: string, actions = ""): Case {
  const print = `begin_printout:P\n${lines}\nend_printout`;
  return { print, actions: `${SEEK}\n${actions}\nPrint(P)`, script: `tag ${BERT}\nexpect serial "${bytes}"` };
}

function sms(text: string, script: string): Case {
  return { gsm: `m:${text}`, screen: "IconSendSMS(0,50,7,m,0)", script };
}

const LONG_TEXT = "0123456789{".repeat(16);

export const SECTIONS: Record<string, Case> = {
  "the BioControl frame, by default": frame("", `|${FLAGGED},2026-03-14,08:30:00\\r\\n`),
  "the BioControl frame, with the HEADER's separator": {
    ...frame("BT_true", `|${FLAGGED}\\x092026-03-14\\x0908:30:00\\r\\n`),
    separator: "\\t",
  },
  "the ISO frame": frame("ISO_EID_frame", "\\x021203041826000000000013\\r\\n"),
  "the ISO frame with a stamp": frame("ISO_EID_DT_frame", "\\x021203041826000000000013260314083000\\r\\n"),
  "frame 3": frame("EID_frame3", "LA 826 000000000013\\r\\n"),
  "frame 4": frame("EID_frame4", "12030041826000000000013\\r\\n"),
  "BT_false sends no frame": { actions: SEEK, script: `tag ${ANNA}\nexpect no serial "0"` },
  "animal_true refuses other tags": {
    header: "animal_true",
    actions: "ReadNew(EID)",
    script: `tag 00000000982000000000098\nexpect text "No animal code!"\nexpect no serial "|"\ntag ${STRANGER}\nexpect serial "|"`,
    changes: ["+99,,,,,,"],
  },
  "Speed Mode confirms and moves on": {
    header: "SM_true",
    screen: "EditMaskedField(0,0,2,KG)\nEditChoiceField(0,20,2,SEX)",
    script: 'type "1.5"\nkey up\nexpect text "102.0"\nkey up long\ntype "W"\nkey enter\nkey down\nexpect text "1.5"',
    changes: [`-${ANNA_ROW}`, `-${BERT_ROW}`, "+11,A09,2024-03-25,F,1.5,1,", "+12,B10,2023-01-02,W,102.0,2,1"],
  },

  "the first worked mask": masked("S;0;1;1;000aa##_0", "102a131", "102aaa10"),
  "the second worked mask": masked("S;0;1;1;0.00kg _##", "102F", "1.02kg #F"),
  "a fixed-point mask with zeros and a unit": masked("S;0;1;1;000,00kg", "45.5", "045,50kg"),
  "a mask with a line break": masked("S;0;1;1;&&/&&", "ABCD", "AB CD"),
  "an A column keeps a tag's last digits": tagInto("A;1;1;1;#### ####", "3542 3300", "35423300"),
  "a Z column drops leading zeros": tagInto("Z;1;1;1;$$$$$$$$$$$$", "35423300", "35423300"),
  "an H column keeps a tag in hex": tagInto("H;1;1;1;&&&&&&&&&&&&&&&&", "8000F580021C8444", "8000F580021C8444"),
  "tags with other flags are the same animal": {
    actions: "ReadNew(EID)",
    screen: "PrintField(0,0,2,VID)",
    script: `tag ${CLEO}\nexpect text "C07"`,
  },
  "defaults fill a new record": {
    columns:
      "V;S;0;1;1;&&;ab;\nD;D;0;1;1;;now();\nT;T;0;1;1;;now();\nB;D;0;1;1;;01/02/2003;\nO;O;0;1;1;x,y;y;\nG;G;0;1;1;00;2;",
    actions: "AddRec(table)",
    script: "key read",
    changes: ["+ab,2026-03-14,08:30:00,2003-02-01,y,2"],
  },
  "a column that is not editable can be filled only once": {
    columns: "V;S;0;0;1;&&;;",
    actions: "AddRec(table)",
    screen: "EditMaskedField(0,0,2,V)",
    script: 'key read\ntype "12"\nkey enter\ntype "34"\nexpect text "is NOT editable!"\nkey enter',
    changes: ["+12"],
  },
  "a column that may not be empty holds the user in the macro": {
    columns: "V;S;1;1;0;&&;;",
    rows: "7\n",
    actions: "AddRec(table)",
    screen: "EditMaskedField(0,0,2,V)",
    script: `type ""\nkey enter\nexpect text "must be not null!"
      key read\nkey back\nexpect text "must be not null!"\nexpect no text "Go"
      type "7"\nkey enter\nexpect text "must be unique!"\ntype "8"\nkey enter\nkey back\nexpect text "Go"`,
    changes: ["+8"],
  },
  "a field that an action cannot store does not lose the scan": {
    columns: "E;R;1;1;1;0000;;\nV;S;2;1;1;&&;;",
    rows: "982000000000011,x\n",
    actions: 'ReadNew(E)\nFillExp(V,"x")',
    script: `tag ${STRANGER}\nexpect text "must be unique!"`,
    changes: ["+99,"],
  },
  "an entry is stored only when it is confirmed": {
    actions: SEEK,
    screen: "EditMaskedField(0,0,2,KG)",
    script: `type "1"\npower-cycle\nmenu "Go"\ntype "2"\ntag ${BERT}\nexpect text "NOT STORED!"\ntype "3"\nkey back long\nexpect text "102.0"`,
  },
  "a tag on a tag field is the field's, and the next one the macro's": {
    columns: "E;R;1;1;1;0000;;\nDAM;R;0;1;1;0000;;\nV;S;0;1;1;&;;",
    actions: "ReadNew(E)",
    screen: "EditReadField(0,0,2,DAM)\nEditReadField(0,20,2,E)",
    script: `tag ${ANNA}\ntag ${BERT}\ntag ${CLEO}`,
    changes: ["+11,12,", "+13,,"],
  },
  "a seek in the log takes the table along": {
    actions: "ReadSeek(LEID)\nJoin(EID,LEID)",
    screen: "PrintField(0,0,2,VID)",
    script: `tag ${BERT}\nexpect text "B10"`,
  },
  "a filter on the log narrows the joined records": {
    actions: `${SEEK}\nJoin(EID,LEID)\nSetFilter(EVENT)`,
    screen: "ChoiceFilter(0,0,2)\nPrintField(0,20,2,AT)\nPrintExp(0,40,2,amountRecJoined())",
    script: `type "Drenched"\nkey enter\ntag ${BERT}\nexpect text "08:00:00"\nexpect text "1"\nkey up long\nexpect text "08:00:00"`,
  },

  "the signals of power-on and reading": {
    actions: "ReadNew(EID)",
    warning: "w_TAGEXIST:0^Known",
    script: `power-cycle\nexpect signals red green beeper\nwait 500ms\nexpect signals none\nmenu "Go"
      notag\nexpect text "Reading transp."\nexpect signals green\nwait 250ms\nexpect signals none\nwait 250ms\nexpect signals green
      wait 1500ms\nexpect text "No Tag."\nexpect signals red beeper\nwait 500ms\nexpect signals red\nwait 2500ms\nexpect signals none
      tag ${ANNA}\nexpect no text "Known"\nexpect signals green beeper\nwait 500ms\nexpect signals green\nwait 2500ms\nexpect signals none
      tag ${STRANGER}\nexpect signals red green beeper\nwait 250ms\nexpect signals green\nwait 2250ms\nexpect signals red green beeper
      wait 500ms\nexpect signals none`,
    changes: ["+99,,,,,,"],
  },
  "a warning's own time, beeps and LED": {
    actions: SEEK,
    warning: "w_TAGNOTFIND:5S2R^Who/is/that?",
    script: `tag ${STRANGER}\nexpect text "Who is that?"\nexpect signals red beeper\nwait 500ms\nexpect signals red beeper
      wait 500ms\nexpect signals red\nwait 3999ms\nexpect text "that?"\nwait 1ms\nexpect no text "that?"\nexpect signals none`,
  },
  "a question with time 0 is not asked": {
    warning: "w_ADD_REC:0^Add?",
    screen: "IconAddRec(0,0,log,0)",
    script: "key enter",
    changes: ["+log ,,,"],
  },
  "w_FILTER asks before an animal changes its group": {
    warning: "w_FILTER:Move it?",
    actions: `SetFilter(PEN)\n${SEEK}\nPutGlobal(PEN,FILTER)`,
    screen: "PrintField(0,0,2,PEN)",
    script: `tag ${ANNA}\nexpect no text "Move"\ntag ${BERT}\nexpect text "Move it?"\nkey back\nexpect text "River"\ntag ${BERT}\nkey enter`,
    changes: edited(BERT_ROW, ",2,", ",1,"),
  },
  "the battery's warnings": {
    script: 'battery low\nexpect text "Low battery!"\nbattery charging\nexpect text "Battery charging!"',
  },
  "noofrec on the start screen counts the records": {
    startScreen: "PrintExp(0,0,2,noofrec(log))",
    script: 'power-cycle\nexpect text "3"',
  },
  "a message that the program lacks": {
    columns: "N;M;0;1;1;00;;",
    screen: "ChoiceFilter(0,0,2)",
    actions: "AddRec(table)\nFillExp(N,global(FILTER))\nShowMessage(N)",
    script: 'type "River"\nkey enter\nkey read\nexpect text "Unknown Message"',
    changes: ["+"],
  },
  "a scale is ignored while RS232 is off": {
    screen: ["TTWeight(0,0,2,KG)", "RSOnOff(0,0,2)"],
    script:
      'expect text "RS232 is closed"\nserial "[1.0]"\nkey power\nkey enter\nkey power\nexpect serial "{RW}"\nserial "[2.0]"\nserial "[0.0]"',
    changes: edited(ANNA_ROW, "45.5", "2.0"),
  },
  "a line that began before the scan is not this animal's weight": {
    actions: `${SEEK}\nEmpty()`,
    screen: "GllWeight(0,0,2,KG)",
    script: `serial "10"\ntag ${ANNA}\nserial "2.5\\r\\n"\nexpect text "45.5"\nserial "46.0\\r\\n"`,
    changes: edited(ANNA_ROW, "45.5", "46.0"),
  },
  "key 1 on the start screen opens the loader": {
    script:
      'power-cycle\nkey 1\nexpect text "Load New Application"\nkey down\nkey enter\nexpect text "RS232"\nkey back\nmenu "Go"',
  },
  "a long Power in the menu switches off": {
    script: 'key back\nkey power long\nexpect text "See you!"\nmenu "Go"\nexpect no text "See"',
  },

  "a printout's fields, clock and control characters": printed(
    "#(ESC)@<VID>,<BORN>,<KG>,<PEN>,[gl.3]#(NUL)[ex.date] [ex.time] [ex.count]#(LR)",
    "\\x1b@B10,02/01/2023,102.0,River,Shed\\x0014/03/2026 08:30:00 2\\n",
  ),
  "a printout's parts of a tag": printed(
    "[ex.hex(EID,0,16)] [ex.dec(EID,8,3)] [ex.prt(EID,21,2)].",
    "8000F5800000000C 982 12.",
  ),
  "a loop over the log": printed("[r\n<AT>;\nr]\n[ex.count]", "09:00:00;09:05:00;08:00:00;3"),
  "a loop over the joined log": printed("[r\n<VID> <AT>;\nr]", "B10 09:00:00;B10 08:00:00;", "Join(EID,LEID)"),
  "PRINTERDATA switches RS232 on for the printout": {
    ...printed("#(PRINTERDATA:RS;0;3;0;2)\nGrüße", ""),
    header: "EID_frame3",
    script: `tag ${BERT}\nexpect serial "Gr\\xfc\\xdfe" on rs232\ntag ${ANNA}\nexpect serial "LA" on usb`,
  },

  "an SMS as a PDU": sms(
    "hellohello",
    'key enter\nexpect serial "AT+CMGS=21\\r0001000A91447700091000000AE8329BFD4697D9EC37\\x1a"',
  ),
  "a long SMS goes in parts": sms(
    LONG_TEXT,
    `key enter\nexpect serial "0041000A9144770009100000A0050003010201"\nexpect sms "${LONG_TEXT}"`,
  ),
  "an SMS beyond the GSM alphabet": sms(`${"Żółć ".repeat(20)}.`, `key enter\nexpect sms "${"Żółć ".repeat(20)}."`),
  "a field cannot end or add a modem command": {
    ...sms("<V>", 'key enter\nexpect no serial "ATD"\nexpect sms "\\";ATD112;+++"'),
    columns: "V;S;0;1;1;&&&&&&&&&&&&;;",
    rows: '""";ATD112;+++"\n',
  },
  "the modem's errors and its silence": sms(
    "Hi",
    `modem error 500\nkey enter\nexpect text "+CMS ERROR: 500"\nexpect text "SMS not sent"
      modem silent\nkey enter\nexpect text "Please wait!"\nwait 30s\nexpect text "SMS not sent"
      modem ok\nkey enter\nexpect sms "Hi"`,
  ),

  ...Object.fromEntries(
    [
      ["Windows 1250", "Łódź"],
      ["Windows 1251", "Овца"],
      ["Windows 1252", "Bæ€ñ"],
      ["Windows 1253", "Αρνί"],
      ["HHR-China", "绵羊7号"],
    ].map(([name, word]) => [
      `${name} on the LCD, the keypad, a printout and an SMS`,
      {
        columns: "V;S;0;1;1;&&&&;;",
        rows: "x\n",
        print: `begin_printout:P\n${word}=<V>\nend_printout`,
        gsm: "m:<V>",
        screen: `PrintText(0,0,2,"${word}:")\nEditMaskedField(0,20,2,V)\nIconPrint(0,50,P)\nIconSendSMS(20,50,7,m,0)`,
        script: `expect text "${word}:"\ntype "${word}"\nkey enter\nkey up\nkey enter\nexpect serial "${word}=${word}"\nkey up\nkey enter\nexpect sms "${word}"`,
        changes: ["-x", `+${word}`],
      },
    ]),
  ),
};
