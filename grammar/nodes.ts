// What the rules of hds.ne build. nearley passes null for an optional symbol that is absent.
import type { Token } from "./lexer.js";
import {
  type ArgumentNode,
  type CallNode,
  type ColumnNode,
  type EntryNode,
  type KeyNode,
  type MarkerNode,
  type MenuItemNode,
  type MenuLineNode,
  type PieceNode,
  slice,
  spanning,
  type TemplateNode,
  trimmed,
  type Word,
} from "./tree.js";

const emptyAt = (word: Word): Word => slice(word, 0, 0);
const emptyAfter = (word: Word): Word => slice(word, word.text.length);

export const first = ([value]: unknown[]): unknown => value;
export const all = (values: unknown[]): unknown[] => values;
export const nothing = (): null => null;

/** In place, as copying makes a long line quadratic. That is safe while each item of a list can end in only one way. */
export function append([list, ...rest]: [unknown[], ...unknown[]]): unknown[] {
  list.push(rest.at(-1));
  return list;
}

export const marker = ([keyword]: [Word]): MarkerNode => ({ keyword });
export const headerValue = ([value]: [Word]): Word => trimmed(value);
export const beforeSeparator = ([cell, separator]: [Word | null, Word]): Word => cell ?? emptyAt(separator);

export function namedMarker([keyword, colon, name]: [Word, Word | null, Word | null]): MarkerNode {
  return { keyword, name: name ? trimmed(name) : emptyAfter(colon ?? keyword) };
}

export function column(cells: [Word, Word, Word, Word, Word, Word, Word | null]): ColumnNode {
  const mask = cells[5];
  const [name, type, unique, editable, nullable, , initial] = cells.map((cell) => trimmed(cell ?? emptyAfter(mask)));
  return { name, type, unique, editable, nullable, mask, initial };
}

export function entry([name, colon, value]: [Word, Word, Word | null]): EntryNode {
  return { name, value: value ?? emptyAfter(colon) };
}

export const sms = ([name, , pieces]: [Word, Word, PieceNode[]]): TemplateNode => ({ name, pieces });

const OPENING_LENGTHS: Record<string, number> = { field: 1, control: 2, printerData: 2, global: 4 };

export function piece([token]: [Token]): PieceNode {
  const opening = OPENING_LENGTHS[token.type];
  const inner = opening ? trimmed(slice(token, opening, token.text.length - 1)) : token;
  return { ...token, kind: token.type as PieceNode["kind"], inner, args: [] };
}

export function execute([open, call, close]: [Word, CallNode, Word]): PieceNode {
  return { ...spanning(open, close), kind: "execute", inner: call.name, args: call.args };
}

export function key(cells: [Word, Word, Word, Word, Word, Word, (Word | null)[]]): KeyNode {
  const [name, press, event, flag, editEvent, editFlag, [iconEvent, iconFlag]] = cells;
  const icon = { event: iconEvent ?? emptyAfter(editFlag), flag: iconFlag ?? emptyAfter(editFlag) };
  return { key: name, press, modes: [{ event, flag }, { event: editEvent, flag: editFlag }, icon] };
}

export const menuMacro = ([name, , macro]: Word[]): MenuLineNode => ({ name, macro: trimmed(macro) });
export const menuList = ([name, , items]: [Word, Word, MenuItemNode[]]): MenuLineNode => ({ name, items });
export const menuItem = ([, label, , target]: Word[]): MenuItemNode => ({ label: trimmed(label), target });

export const words = ([list]: [Word[]]): Word => spanning(list[0], list[list.length - 1]);
export const bare = ([word]: [Word]): ArgumentNode => ({ ...word, kind: "bare" });
export const quoted = ([word]: [Word]): ArgumentNode => ({ ...word, kind: "quoted" });
export const bareCall = ([name]: [Word]): CallNode => ({ ...name, kind: "call", name, args: [] });

export function leadingArgument([argument, comma]: [ArgumentNode | null, Word]): ArgumentNode {
  return argument ?? bare([emptyAt(comma)]);
}

export function application([name, , leading, last, close]: [
  Word,
  Word,
  ArgumentNode[],
  ArgumentNode | null,
  Word,
]): CallNode {
  const args = last || leading.length > 0 ? [...leading, leadingArgument([last, close])] : [];
  return { ...spanning(name, close), kind: "call", name, args };
}
