// The order of sections, of HEADER keywords, and of the parts of a macro.
import type { Reporter } from "../../../grammar/reporter.js";
import { type BlockKind, type MacroNode, SECTION_NAMES, type Word } from "../../../grammar/tree.js";
import { HEADER_KEYWORDS } from "../header.js";
import { RULES } from "../rules.js";
import type { Scope } from "../scope.js";

const KEYWORD_ORDER = ["bluetooth", "globalsFromFile", "animalsOnly", "speedMode", "frame", "synchronized"];
const BLOCK_NAMES: Record<BlockKind, string> = { action: "action_area", screen: "screen", control: "control_area" };
const BLOCK_ORDER = Object.keys(BLOCK_NAMES) as BlockKind[];

interface Ranked {
  word: Word;
  rank: number;
}

/** Reports each item that stands directly after one that it should precede. */
function checkOrder(reporter: Reporter, items: readonly Ranked[], order: string): void {
  items.forEach(({ word, rank }, at) => {
    const before = items[at - 1];
    if (before && before.rank > rank)
      reporter.report(
        RULES.strictOrder,
        word,
        `${word.text} comes after ${before.word.text} (line ${before.word.line}), and the manual has it before`,
        `the order is ${order}`,
      );
  });
}

function checkMacro(reporter: Reporter, { name, blocks }: MacroNode): void {
  for (const kind of BLOCK_ORDER.filter((wanted) => !blocks.some((block) => block.kind === wanted))) {
    const place = { action: "after this line", screen: "after the action area", control: "before end_macro" }[kind];
    const part = BLOCK_NAMES[kind];
    reporter.report(
      RULES.strictMissingArea,
      name,
      `this macro has no ${part.replace("_", " ")}, and every macro in the manual has one`,
      `add begin_${part} and end_${part} ${place}`,
    );
  }
  const ranked = blocks.map(({ begin, kind }) => ({ word: begin, rank: BLOCK_ORDER.indexOf(kind) }));
  checkOrder(reporter, ranked, "action area, screens, control area");
}

export function checkStructure({ tree, reporter }: Scope): void {
  // The manual shows PRINT and KEYBOARD in both orders.
  const sections = Array.from(tree.sections, ([name, { begin }]) => ({
    word: begin,
    rank: SECTION_NAMES.indexOf(name === "KEYBOARD" ? "PRINT" : name),
  }));
  checkOrder(reporter, sections, SECTION_NAMES.join(", "));
  const keywords = tree.header.slice(1).flatMap((word) => {
    const setting = HEADER_KEYWORDS.get(word.text);
    return setting ? [{ word, rank: KEYWORD_ORDER.indexOf(Object.keys(setting)[0]) }] : [];
  });
  checkOrder(reporter, keywords, "BT_, GL_, animal_, SM_, the frame, SYNC_");
  for (const macro of tree.macros) checkMacro(reporter, macro);
}
