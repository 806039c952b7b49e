// What keys do inside a macro. Each of the manual's pairs of event and flag is one action.

export const KEY_GROUPS = ["Power", "Up_Arrow", "Down_Arrow", "Enter", "Back_Space", "Num"] as const;
export type KeyGroup = (typeof KEY_GROUPS)[number];

export const KEY_ACTIONS = [
  "None",
  "Back_To_Menu",
  "Next_Screen",
  "Prev_Screen",
  "Next_Element",
  "Prev_Element",
  "Next_Element Jump_Icon",
  "Prev_Element Jump_Icon",
  "Next_Record",
  "Prev_Record",
  "Enter_Edit Select",
  "Enter_Edit Erase_Put",
  "Enter_Edit Erase",
  "Enter_Edit Put",
  "Activ_Icon",
  "Next_Char",
  "Prev_Char",
  "First_Char",
  "Last_Char",
  "Clear_Field",
  "Back_Space",
  "Put_Key",
  "Cancel_Edit",
  "Exit_Edit Confirm",
] as const;
export type KeyAction = (typeof KEY_ACTIONS)[number];

/** In editing, a navigation action means: confirm the entry, then do that. */
export type KeyActions = readonly [navigation: KeyAction, editing: KeyAction, icon: KeyAction];

export function keySlot(group: KeyGroup, long: boolean): number {
  return 2 * KEY_GROUPS.indexOf(group) + Number(long);
}

/** By `keySlot`. Every VM holds it, so an image carries only the lines that differ. */
export const DEFAULT_KEYS: readonly KeyActions[] = [
  ["Next_Screen", "Clear_Field", "None"],
  ["Back_To_Menu", "Cancel_Edit", "None"],
  ["Next_Element", "Next_Char", "None"],
  ["Next_Record", "None", "None"],
  ["Prev_Element", "Prev_Char", "None"],
  ["Prev_Record", "None", "None"],
  ["Enter_Edit Select", "Exit_Edit Confirm", "Activ_Icon"],
  ["None", "None", "None"],
  ["Back_To_Menu", "Back_Space", "None"],
  ["None", "Cancel_Edit", "None"],
  ["Enter_Edit Erase_Put", "Put_Key", "None"],
  ["None", "None", "None"],
];
