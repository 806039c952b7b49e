// Carries a reader's settings, counters and edited globals into a changed program.
import { quoted } from "../../herd/files/sheet.js";
import type { Snapshot } from "../../herd/merge/snapshot.js";
import {
  type NamedVariable,
  namedVariables,
  setVariableText,
  shownValue,
  textChecksum,
  variableText,
} from "../../herd/merge/variables.js";
import type { Charset } from "../../text/charset.js";
import { Variables } from "../lower/variables.js";

export interface NewProgram {
  bytes: Uint8Array;
  variables: Uint8Array;
  variableNotes: Uint8Array;
  globals: ReadonlyMap<number, string>;
  charset: Charset;
}

function defaultSettings(): Uint8Array {
  const variables = new Variables((text) => text);
  variables.setting("pin");
  return variables.initialBytes();
}

/**
 * What was set on a reader. The rest follows the new program: a global that still has the old source's text takes
 * the new source's, and a module that the new program starts switched on stays on.
 */
export function editedVariables({ variables, charset }: Snapshot): (NamedVariable & { text: string })[] {
  const defaults = defaultSettings();
  return [...variables.values()].filter((variable) =>
    variable.kind === "global"
      ? variable.sourceChecksum !== textChecksum(variable.text)
      : variable.text !== variableText(defaults, variable, charset),
  );
}

/** The counters of a format 1 image have no numbers, so they can only be matched in order. */
function placeOf(variable: NamedVariable, old: Snapshot, places: readonly NamedVariable[]): NamedVariable | undefined {
  if (variable.kind !== "counter" || variable.number !== undefined)
    return places.find(({ name }) => name === variable.name);
  const [before, now] = [[...old.variables.values()], places].map((all) =>
    all.filter(({ kind }) => kind === "counter"),
  );
  return before.length === now.length ? now[before.findIndex(({ name }) => name === variable.name)] : undefined;
}

/** The new program's block of variables, and notes on the values that it could not take or that override its source. */
export function carryVariables(old: Snapshot, program: NewProgram): { variables: Uint8Array; notes: string[] } {
  const edited = editedVariables(old);
  // The reader obeys its settings also under a program that has no screen for them.
  const needsSettings = program.variables.length === 0 && edited.some(({ kind }) => kind === "setting");
  const variables = needsSettings ? defaultSettings() : program.variables.slice();
  const places = namedVariables(program.bytes, variables.length, program.variableNotes);
  const notes: string[] = [];
  for (const variable of edited) {
    const { kind, name, number = 0, text } = variable;
    const place = placeOf(variable, old, places);
    const source = kind === "global" ? program.globals.get(number) : undefined;
    const value = quoted(shownValue(name, text));
    if (place) setVariableText(variables, place, program.charset, text);
    if (source === text) continue;
    if (!place) {
      const cause =
        source === undefined ? "the program has no place for it" : `the program fixes it as ${quoted(source)}`;
      notes.push(`${name} was ${value} on the reader, and is not carried: ${cause}`);
    } else if (kind === "global" && source !== undefined && variable.sourceChecksum !== textChecksum(source)) {
      notes.push(`${name} keeps the reader's text ${value}, not the program's ${quoted(source)}`);
    } else if (kind === "counter" && place.name !== name) {
      notes.push(`${place.name} is set to ${value}, by its order in the old image, which has no counter numbers`);
    }
  }
  return { variables, notes };
}
