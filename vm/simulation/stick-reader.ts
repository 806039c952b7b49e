// A stick reader has already read its tag when the PC hears of it. This hands that tag to the VM as a press of Read.
import { tagHasIdentity } from "../data/values.js";
import { ModemWait } from "../dialogs/modem-wait.js";
import { Key } from "../port.js";
import type { Workbench } from "./workbench.js";

/** Why the reader did not take a tag, in words for the user. */
export const TAG_NOT_TAKEN = {
  noProgram: "the reader is running no program",
  busy: "the reader is busy",
  locked: "the reader is waiting for its PIN",
  noMacro: "no task is open: choose one in the menu",
  noRead: "this screen does not read tags",
  repeated: "it was read a moment ago",
  blank: "it has no country and no number",
} as const;

export type TagOutcome = "taken" | keyof typeof TAG_NOT_TAKEN;

/** "taken" means that the program has seen the tag. It may still have found no animal, which the LCD then says. */
export function readTag(bench: Workbench, tag: Uint8Array, halfDuplex = false): TagOutcome {
  const { reader } = bench.simulator;
  if (reader?.link.open || reader?.loader) return "busy";
  if (reader?.application?.mode === "asleep") bench.press(Key.power);
  // The main menu may itself be a macro.
  if (reader?.application?.mode === "start") bench.press(Key.read);
  const application = reader?.application;
  if (!application) return "noProgram";
  const { mode, macro, antenna, vm } = application;
  if (mode !== "macro") return mode === "locked" ? "locked" : "noMacro";
  if (macro.dialog instanceof ModemWait) return "busy";
  // Under AddRec, Read would add a record without the tag.
  if (!antenna.continuous && !macro.readsTags) return "noRead";
  const before = vm.records.lastTag;
  bench.scan(tag, halfDuplex);
  if (vm.records.lastTag !== before) return "taken";
  return tagHasIdentity(tag) ? "repeated" : "blank";
}
