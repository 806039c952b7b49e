// What the keys do just now, by the program's own key map.
import type { Application } from "../../vm/application.js";
import { Typing } from "../../vm/dialogs/typing.js";
import { actionsOf } from "../../vm/macro.js";
import { Key } from "../../vm/port.js";

const EXPLAINED = ["power", "up", "down", "enter", "back"] as const;
const WORDS: Partial<Record<string, string>> = {
  None: "",
  Enter_Edit: "edit",
  Exit_Edit: "confirm",
  Cancel_Edit: "cancel",
  Activ_Icon: "use the icon",
  Back_Space: "erase",
  Next_Char: "next character",
  Prev_Char: "previous character",
};

export interface KeyHelp {
  key: (typeof EXPLAINED)[number];
  short: string;
  long: string;
}

export function keyHelp(application: Application | undefined): KeyHelp[] {
  if (application?.mode !== "macro") return [];
  const { dialog, focused } = application.macro;
  if (dialog && !dialog.replacesField) return [];
  const isOnIcon = focused?.role === "icon" || focused?.role === "confirmIcon";
  const takesDecimals =
    dialog instanceof Typing && dialog.rules.fraction > 0 && dialog.caret === dialog.text.length && !dialog.selected;
  const meaning = (key: number, long: boolean): string => {
    const [navigation, editing, icon] = actionsOf(application.vm.program, key, long);
    const [event] = (dialog ? editing : isOnIcon && icon !== "None" ? icon : navigation).split(" ");
    if (event === "Next_Char" && takesDecimals) return "decimal point";
    if (event === "Enter_Edit" && (!focused || isOnIcon)) return "";
    return (
      WORDS[event] ?? event.toLowerCase().replaceAll("_", " ").replace("prev", "previous").replace("element", "field")
    );
  };
  const all = EXPLAINED.map((key) => ({ key, short: meaning(Key[key], false), long: meaning(Key[key], true) }));
  return all.filter(({ short, long }) => short !== "" || long !== "");
}
