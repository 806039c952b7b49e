import { DEFAULT_KEYS, KEY_ACTIONS, type KeyAction, type KeyActions, keySlot } from "../../image/program/keys.js";
import type { KeyBinding, Program } from "../model.js";

/** Pairs of event and flag that are an action of another name. */
const ALIASES: Record<string, KeyAction> = {
  Enter_Edit: "Enter_Edit Select",
  Exit_Edit: "Exit_Edit Confirm",
  "Exit_Edit Next_Field": "Next_Element",
  "Exit_Edit Prev_Field": "Prev_Element",
  "Exit_Edit Next_Field_NI": "Next_Element Jump_Icon",
  "Exit_Edit Prev_Field_NI": "Prev_Element Jump_Icon",
};

/** Speed Mode swaps the arrows' short and long presses, and lets a short one confirm an entry on its way. */
const SPEED_MODE: [number, KeyActions][] = [
  [keySlot("Up_Arrow", false), ["Next_Record", "Next_Record", "None"]],
  [keySlot("Down_Arrow", false), ["Prev_Record", "Prev_Record", "None"]],
  [keySlot("Up_Arrow", true), ["Next_Element", "Next_Char", "None"]],
  [keySlot("Down_Arrow", true), ["Prev_Element", "Prev_Char", "None"]],
];

function actionOf({ event, flag }: KeyBinding["navigation"]): KeyAction {
  const name = `${event} ${flag}`.trim();
  return ALIASES[name] ?? KEY_ACTIONS.find((action) => action === name) ?? "None";
}

/** The keys that differ from the default table. */
export function lowerKeys({ header, keyboard }: Program): Map<number, KeyActions> {
  const keys = new Map(header.speedMode ? SPEED_MODE : []);
  for (const { key, long, navigation, editing, icon } of keyboard) {
    keys.set(keySlot(key, long), [actionOf(navigation), actionOf(editing), actionOf(icon)]);
  }
  return new Map([...keys].filter(([slot, actions]) => actions.join() !== DEFAULT_KEYS[slot].join()));
}
