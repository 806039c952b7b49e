// The KEYBOARD section.
import { didYouMean, oneOf, type Reporter } from "../../grammar/reporter.js";
import type { KeyNode, Word } from "../../grammar/tree.js";
import { KEY_GROUPS } from "../../image/program/keys.js";
import type { KeyBinding } from "../model.js";
import { COUNTS, checkCount } from "./limits.js";
import { RULES } from "./rules.js";

/** Each mode's events, with the flags that they take. */
const MODES: Record<string, Record<string, string[]>> = {
  navigation: {
    Back_To_Menu: [],
    Next_Screen: [],
    Prev_Screen: [],
    Next_Element: ["Jump_Icon"],
    Prev_Element: ["Jump_Icon"],
    Enter_Edit: ["Select", "Erase_Put", "Erase", "Put"],
    Next_Record: [],
    Prev_Record: [],
  },
  editing: {
    Next_Char: [],
    Prev_Char: [],
    First_Char: [],
    Last_Char: [],
    Clear_Field: [],
    Back_Space: [],
    Exit_Edit: ["Confirm", "Next_Field", "Prev_Field", "Next_Field_NI", "Prev_Field_NI"],
    Cancel_Edit: [],
    Put_Key: [],
  },
  icon: { Activ_Icon: [] },
};

export const KEY_MODES = Object.entries(MODES).map(([name, events]) => ({
  name,
  events: new Map(Object.entries(events)),
}));

function pick<Choice extends string>(
  reporter: Reporter,
  word: Word,
  choices: readonly Choice[],
  what: string,
): Choice | undefined {
  const choice = choices.find((candidate) => candidate === word.text);
  if (choice) return choice;
  const suggestion = didYouMean(word.text, choices, choices.length > 0 ? `write ${oneOf(choices)}` : "leave it empty");
  return reporter.report(RULES.badKey, word, `${word.text || "nothing"} is not ${what}`, suggestion);
}

function checkMode(reporter: Reporter, node: KeyNode, mode: number): KeyBinding["icon"] {
  const { name, events } = KEY_MODES[mode];
  const { event, flag } = node.modes[mode];
  const isKnown = event.text === "" || pick(reporter, event, [...events.keys()], `an event of the ${name} mode`);
  const what = event.text === "" ? "possible without an event" : `a flag of ${event.text}`;
  const chosen = isKnown && flag.text !== "" && pick(reporter, flag, events.get(event.text) ?? [], what);
  if (chosen === "Erase_Put" && node.key.text !== "Num")
    reporter.report(RULES.badKey, flag, "Erase_Put is only for the Num keys", "write Erase");
  return { event: event.text, flag: flag.text };
}

export function checkKeyboard(nodes: readonly KeyNode[], reporter: Reporter): KeyBinding[] {
  checkCount(
    reporter,
    nodes.map((node) => node.key),
    COUNTS.keyLines,
  );
  return nodes.flatMap((node) => {
    const key = pick(reporter, node.key, KEY_GROUPS, "a key");
    const long = pick(reporter, node.press, ["Short", "Long"], "a kind of press") === "Long";
    const [navigation, editing, icon] = KEY_MODES.map((_, mode) => checkMode(reporter, node, mode));
    return key ? [{ key, long, navigation, editing, icon }] : [];
  });
}
