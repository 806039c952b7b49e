// A reader has one character set, which must show every text of the program.
import { slice } from "../../grammar/tree.js";
import type { Place } from "../../herd/files/sheet.js";
import { chooseCharset } from "../../text/repertoire.js";
import { RULES } from "./rules.js";
import type { Scope } from "./scope.js";

export type CharacterPlaces = Map<string, Place>;

/** A program in the wrong script has hundreds of such characters, and the first few say it all. */
const MOST_REPORTED = 20;

type Text = Scope["texts"][number];

function firstUses(texts: readonly Text[]): Map<string, Text> {
  const uses = new Map<string, Text>();
  for (const { word, reporter } of texts) {
    let at = 0;
    for (const character of word.text) {
      if (!uses.has(character)) uses.set(character, { word: slice(word, at, at + character.length), reporter });
      at += character.length;
    }
  }
  return uses;
}

/** Gives the place where each character is first used. */
export function checkCharacters(scope: Scope): CharacterPlaces {
  const uses = firstUses(scope.texts);
  const reportedLines = new Set<string>();
  while (reportedLines.size < MOST_REPORTED) {
    const choice = chooseCharset(uses.keys());
    if ("charset" in choice) break;
    const use = uses.get(choice.character);
    if (!use) break;
    const line = `${use.reporter.file}:${use.word.line}`;
    if (!reportedLines.has(line)) use.reporter.report(RULES.noCodePage, use.word, choice.message, choice.suggestion);
    reportedLines.add(line);
    uses.delete(choice.character);
  }
  const places: CharacterPlaces = new Map();
  for (const [character, { word, reporter }] of uses)
    places.set(character, {
      file: reporter.file,
      line: word.line,
      column: word.column,
      length: character.length,
      source: word.source,
    });
  return places;
}
