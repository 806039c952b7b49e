// What the preview shows for the line that the cursor is on.
import type { Macro, MenuNode, Notice, Program } from "../../compiler/model.js";
import type { SyntaxTree } from "../../grammar/tree.js";

export interface Subject {
  title: string;
  /** What to open; without it, the start screen. */
  node?: MenuNode;
  /** A macro that `node` names and the program lacks. */
  extra?: Macro;
  /** A message or a warning to lay over the screen. */
  notice?: Notice;
}

/** No macro of a program can have this name. */
const PREVIEWED = "\npreviewed";
const START: Subject = { title: "Start screen" };

function screenSubject(program: Program, name: string, screen: number): Subject {
  const macro = program.macros.find((candidate) => candidate.name === name);
  if (!macro) return START;
  const { length } = macro.screens;
  const title = length === 0 ? `${name}, which has no screen` : `${name}, screen ${screen + 1} of ${length}`;
  const extra = { ...macro, name: PREVIEWED, screens: macro.screens.slice(screen, screen + 1) };
  return { title, node: { macro: PREVIEWED }, extra };
}

function inMacros(tree: SyntaxTree, program: Program, line: number): Subject {
  const macro = tree.macros.findLast(({ name }) => name.line <= line) ?? tree.macros.at(0);
  if (!macro) return START;
  const begun = macro.blocks.filter(({ kind, begin }) => kind === "screen" && begin.line <= line);
  return screenSubject(program, macro.name.text, Math.max(begun.length - 1, 0));
}

function inMenu(tree: SyntaxTree, program: Program, line: number): Subject {
  const name = tree.menu.findLast((entry) => entry.name.line <= line)?.name.text ?? "M0";
  const node = program.menu.get(Number(name.slice(1)));
  if (!node) return START;
  return "macro" in node ? screenSubject(program, node.macro, 0) : { title: `Menu ${name}`, node };
}

export function subjectAt(tree: SyntaxTree, program: Program, line: number): Subject {
  const sections = [...tree.sections].sort(([, a], [, b]) => a.begin.line - b.begin.line);
  const section = sections.findLast(([, { begin }]) => begin.line <= line)?.[0];
  if (section === "MACRO") return inMacros(tree, program, line);
  if (section === "MENU") return inMenu(tree, program, line);
  const entry = [...tree.messages, ...tree.warnings].find(({ name }) => name.line === line)?.name.text;
  if (entry === undefined) return START;
  return section === "MESSAGE"
    ? { title: `Message ${entry}`, notice: program.messages.get(Number(entry)) }
    : { title: `Warning ${entry}`, notice: program.warnings.get(entry) };
}

/** The program with the subject first in a new main menu. The old one stays, since what it reaches decides settings. */
export function withSubjectFirst(program: Program, { node, extra }: Subject): Program {
  if (!node) return program;
  const [subjectAt, mainAt] = [-1, -2];
  const items = [subjectAt, mainAt].map((target) => ({ label: "-", target }));
  const menu = new Map(program.menu).set(subjectAt, node).set(mainAt, program.menu.get(0) ?? node);
  return { ...program, menu: menu.set(0, { items }), macros: extra ? [...program.macros, extra] : program.macros };
}
