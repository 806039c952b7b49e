// Every event and flag of the KEYBOARD section, each put on a long press of Enter, which by default does nothing.
import { ANNA_ROW, type Case, edited } from "./sample.js";

const SCREENS = [
  "EditMaskedField(0,0,2,VID)\nIconAddRec(100,0,log,0)\nEditMaskedField(0,20,2,KG)\nIconDelete(100,20,table,0)",
  'PrintText(0,0,2,"Second")',
  'PrintText(0,0,2,"Third")',
];
const PRESS = "key enter long";
const ON_KG = "key 7\nkey enter";
const KG_STORED = edited(ANNA_ROW, "45.5", "7.0");

function navigating(binding: string, script: string, changes?: string[]): Case {
  return { keyboard: `Enter,Long,${binding},,,,,`, screen: SCREENS, script: `${PRESS}\n${script}`, changes };
}

/** Opens A09 with the caret before its last character. */
function editing(binding: string, script: string, changes?: string[]): Case {
  return {
    keyboard: `Enter,Long,,,${binding},,,`,
    screen: SCREENS,
    script: `key enter\nkey down\n${PRESS}\n${script}`,
    changes,
  };
}

const vid = (text: string): string[] => edited(ANNA_ROW, "A09", text);

export const KEYBOARD: Record<string, Case> = {
  Back_To_Menu: navigating("Back_To_Menu,", 'expect text "Go"'),
  Next_Screen: navigating("Next_Screen,", 'expect text "Second"'),
  Prev_Screen: navigating("Prev_Screen,", 'expect text "Third"'),
  Next_Element: navigating("Next_Element,", 'key enter\nexpect text "add the new"'),
  Prev_Element: navigating("Prev_Element,", 'key enter\nexpect text "del current"'),
  "Next_Element, Jump_Icon": navigating("Next_Element,Jump_Icon", ON_KG, KG_STORED),
  "Prev_Element, Jump_Icon": navigating("Prev_Element,Jump_Icon", ON_KG, KG_STORED),
  Next_Record: navigating("Next_Record,", 'expect text "B10"'),
  Prev_Record: navigating("Prev_Record,", 'expect text "C07"'),
  "Enter_Edit, no flag": navigating("Enter_Edit,", "key enter"),
  "Enter_Edit, Select": navigating("Enter_Edit,Select", "key 5\nkey enter", vid("5")),
  "Enter_Edit, Erase": navigating("Enter_Edit,Erase", "key enter", vid("")),
  "Enter_Edit, Put": navigating("Enter_Edit,Put", "key 5\nkey enter", vid("A095")),
  "Enter_Edit, Erase_Put": {
    keyboard: "Num,Long,Enter_Edit,Erase_Put,,,,,",
    screen: SCREENS,
    script: "key 5 long\nkey enter",
    changes: vid("5"),
  },
  Next_Char: editing("Next_Char,", "key 5\nkey enter", vid("A095")),
  Prev_Char: editing("Prev_Char,", "key 5\nkey enter", vid("A59")),
  First_Char: editing("First_Char,", "key 5\nkey enter", vid("509")),
  Last_Char: editing("Last_Char,", `key down\nkey down\n${PRESS}\nkey 5\nkey enter`, vid("A05")),
  Clear_Field: editing("Clear_Field,", "key enter", vid("")),
  Back_Space: editing("Back_Space,", "key enter", vid("A9")),
  Cancel_Edit: editing("Cancel_Edit,", `key 5\n${PRESS}\nexpect text "A09"`),
  Put_Key: {
    keyboard: "Num,Long,,,Put_Key,,,,",
    screen: SCREENS,
    script: "key enter\nkey 5 long\nkey enter",
    changes: vid("5"),
  },
  "Exit_Edit, Confirm": editing("Exit_Edit,Confirm", `key 5\n${PRESS}`, vid("5")),
  "Exit_Edit, Next_Field": editing("Exit_Edit,Next_Field", 'key enter\nexpect text "add the new"'),
  "Exit_Edit, Prev_Field": editing("Exit_Edit,Prev_Field", 'key enter\nexpect text "del current"'),
  "Exit_Edit, Next_Field_NI": editing("Exit_Edit,Next_Field_NI", ON_KG, KG_STORED),
  "Exit_Edit, Prev_Field_NI": editing("Exit_Edit,Prev_Field_NI", ON_KG, KG_STORED),
  Activ_Icon: {
    keyboard: "Power,Long,,,,,Activ_Icon,,",
    screen: SCREENS,
    script: 'key up\nkey power long\nexpect text "add the new"',
  },
  "the last line for a key wins": {
    ...navigating("", 'expect text "Third"'),
    keyboard: "Enter,Long,Next_Screen,,,,,,\nEnter,Long,Prev_Screen,,,,,,",
  },
  "letters come by repeated presses": {
    screen: SCREENS,
    script: "key 2\nkey 2\nkey 2\nwait 1s\nkey 2\nkey up\nkey 2\nkey 2\nkey enter",
    changes: vid("B2A"),
  },
  "the decimal mark comes by Up, by a long digit, or by itself": {
    screen: "EditMaskedField(0,0,2,KG)",
    script: `key 1\nkey up\nkey 2\nkey enter\nexpect text "1.2"\nkey 3\nkey 0 long\nkey 4\nkey enter\nexpect text "3.4"
      key 5\nkey 6\nkey 7\nkey 8\nkey 9\nkey enter`,
    changes: edited(ANNA_ROW, "45.5", "567.8"),
  },
};
