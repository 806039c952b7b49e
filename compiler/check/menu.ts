// The MENU section: a tree, at most four menus deep, whose leaves are macros.
import { didYouMean, nearest } from "../../grammar/reporter.js";
import type { MenuLineNode, Word } from "../../grammar/tree.js";
import type { MenuNode } from "../model.js";
import { COUNTS, checkCount, checkLength, LENGTHS } from "./limits.js";
import { RULES } from "./rules.js";
import type { Scope } from "./scope.js";

const MENU_DEPTH = 4;
const HIGHEST_NUMBER = 65_535;

type Lines = ReadonlyMap<number, MenuLineNode>;

const numberOf = (name: Word): number => Number(name.text.slice(1));

function checkLine(scope: Scope, line: MenuLineNode, lines: Lines, macros: ReadonlySet<string>): MenuNode {
  const { reporter, tree } = scope;
  if (numberOf(line.name) > HIGHEST_NUMBER)
    reporter.report(RULES.badNumber, line.name, "this menu line's number is too high", `use 0 to ${HIGHEST_NUMBER}`);
  if ("macro" in line) {
    const { text } = line.macro;
    // A macro whose name is missing has had its error, and may be this one.
    if (!macros.has(text) && !macros.has("") && tree.sections.has("MACRO"))
      reporter.report(
        RULES.unknownMacro,
        line.macro,
        `no macro ${text} in the MACRO section`,
        didYouMean(text, macros, `add begin_macro:${text}, or name another`),
      );
    return { macro: text };
  }
  checkCount(
    reporter,
    line.items.map((item) => item.label),
    COUNTS.menuItems,
  );
  const items = line.items.map(({ label, target }) => {
    checkLength(reporter, label, LENGTHS.menuLabel);
    if (!lines.has(numberOf(target)) && !scope.isDamaged("MENU", target.text))
      reporter.report(
        RULES.unknownMenu,
        target,
        `no line ${target.text} in the MENU section`,
        `add ${target.text}:MACRO, or ${target.text}: and its items`,
      );
    return { label: scope.keep(label), target: numberOf(target) };
  });
  return { items };
}

/** Reports cycles and menus that lie too deep. */
function checkPaths(scope: Scope, lines: Lines): void {
  const walked = new Set<string>();
  const reported = new Set<Word>();
  const walk = (path: readonly number[], line: MenuLineNode | undefined): void => {
    if (!line || "macro" in line) return;
    for (const { target } of line.items) {
      const number = numberOf(target);
      const next = lines.get(number);
      const key = `${number} ${path.length}`;
      if (!next || "macro" in next || reported.has(target)) continue;
      const way = [...path, number].map((step) => `M${step}`).join(" > ");
      if (path.includes(number))
        scope.reporter.report(
          RULES.menuCycle,
          target,
          `the menu leads back to itself: ${way}`,
          "remove this item: Back Space returns to the menu above",
        );
      else if (path.length === MENU_DEPTH)
        scope.reporter.report(
          RULES.menuDepth,
          target,
          `menus nest at most ${MENU_DEPTH} deep, and this is ${way}`,
          "move its items to a menu further up",
        );
      else {
        if (!walked.has(key)) walk([...path, number], next);
        walked.add(key);
        continue;
      }
      reported.add(target);
    }
  };
  walk([0], lines.get(0));
}

function checkReached(scope: Scope, lines: Lines, macros: ReadonlySet<string>): void {
  const reached = new Set([0]);
  const used = new Set<string | undefined>();
  for (const number of reached) {
    const line = lines.get(number);
    if (line && "items" in line) for (const { target } of line.items) reached.add(numberOf(target));
    else if (line) used.add(macros.has(line.macro.text) ? line.macro.text : nearest(line.macro.text, macros));
  }
  // Where an item leads nowhere, what it was meant for is unreached through that mistake.
  if (lines.size > 0 && [...reached].some((number) => !lines.has(number))) return;
  for (const [number, { name }] of lines)
    if (!reached.has(number))
      scope.reporter.report(
        RULES.unreached,
        name,
        `no menu item leads to ${name.text}`,
        `add {label,${name.text}} to a menu, or remove this line`,
      );
  for (const { name } of scope.tree.macros)
    if (name.text !== "" && !used.has(name.text))
      scope.reporter.report(
        RULES.unreached,
        name,
        `no menu reaches the macro ${name.text}`,
        "add it to the MENU section, or remove it",
      );
}

export function checkMenu(scope: Scope): Map<number, MenuNode> {
  const { tree } = scope;
  const section = tree.sections.get("MENU");
  const macros = new Set(tree.macros.map((macro) => macro.name.text));
  const names = new Map<string, Word>();
  const firsts = tree.menu.filter(({ name }) => scope.isFirst(names, name, "menu line", `M${numberOf(name)}`));
  const lines = new Map(firsts.map((line) => [numberOf(line.name), line]));
  const menu = new Map([...lines].map(([number, line]) => [number, checkLine(scope, line, lines, macros)]));
  checkPaths(scope, lines);
  if (!section || section.damaged.size > 0) return menu;
  if (lines.size > 0 && !lines.has(0))
    scope.reporter.report(RULES.unknownMenu, section.begin, "there is no main menu M0", "add M0:{label,M1}");
  checkReached(scope, lines, macros);
  return menu;
}
