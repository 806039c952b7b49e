import type { Command, Option } from "commander";
import { printable } from "../text/diagnostic.js";

/** Such an option's parser takes the earlier value as its second parameter. */
function collectsValues({ variadic, parseArg, argChoices }: Option): boolean {
  return variadic || (parseArg?.length === 2 && argChoices === undefined);
}

/** A flag that takes one value uses the last that it is given. The others must not be dropped in silence. */
export function warnOfRepeatedFlags(command: Command): Command {
  for (const option of command.options.filter((option) => option.required && !collectsValues(option))) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value) {
        const outcome = option.long === "--pin" ? "the last is used" : `${earlier} is ignored, and ${value} is used`;
        console.error(printable(`hds: warning: ${option.long} is given more than once: ${outcome}`));
      }
      earlier = value;
    });
  }
  return command;
}
