// Printouts and SMS: text with fields, control characters and record loops.
import { didYouMean } from "../../grammar/reporter.js";
import { type PieceNode, split, type TemplateNode, type Word } from "../../grammar/tree.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { TAG_DIGITS } from "../../image/schema/tag.js";
import { SPELLED } from "../catalogue/spec.js";
import type { Piece, Printout } from "../model.js";
import { checkColumnType, checkNumber, checkPart } from "./arguments.js";
import { COUNTS, checkCount, checkLength, LENGTHS, lengthOf } from "./limits.js";
import { RULES } from "./rules.js";
import type { Scope } from "./scope.js";
import { HEX_DIGITS, printedLength, storedLength } from "./widths.js";

const ASCII_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";
const DELETE = 127;
const CONTROLS = new Map([
  ...ASCII_NAMES.split(" ").map((name, code) => [name, code] as const),
  ["DEL", DELETE],
  ["TAB", 9],
  ["LR", 10],
]);
const PLAIN_COMMANDS = ["date", "time", "count", "range"] as const;
const PART_COMMANDS = ["hex", "dec", "prt"] as const;

function controlCode(text: string): number | undefined {
  const isNumber = /^(?:\d+|0x[\dA-F]+)$/i.test(text);
  return CONTROLS.get(text) ?? (isNumber ? Number(text) : text.length === 1 ? text.charCodeAt(0) : undefined);
}

/** The ASCII name of what `#(text)` prints, or the character itself if it has no name. */
export function controlName(text: string): string | undefined {
  const code = controlCode(text);
  if (code === undefined || code > DELETE) return undefined;
  return [...CONTROLS].find(([, named]) => named === code)?.[0] ?? String.fromCharCode(code);
}

function checkControl(scope: Scope, { inner }: PieceNode): Piece | undefined {
  const code = controlCode(inner.text);
  if (code === undefined || code > DELETE) {
    const suggestion = didYouMean(
      inner.text,
      CONTROLS.keys(),
      "write a name such as CR, LF or ESC, or a code from 0 to 127",
    );
    return scope.reporter.report(RULES.badPiece, inner, `#(${inner.text}) is not an ASCII character`, suggestion);
  }
  return code <= 32 || code === DELETE
    ? { kind: "byte", value: code }
    : { kind: "text", text: String.fromCharCode(code) };
}

function checkCommand(scope: Scope, node: PieceNode): Piece | undefined {
  const { reporter } = scope;
  const { inner, args } = node;
  const plain = PLAIN_COMMANDS.find((name) => name === inner.text);
  const kind = PART_COMMANDS.find((name) => name === inner.text);
  if (plain)
    return args.length === 0
      ? { kind: plain }
      : reporter.report(RULES.argumentCount, node, `ex.${plain} takes no arguments`, `write [ex.${plain}]`);
  if (!kind) {
    const names = [...PLAIN_COMMANDS, ...PART_COMMANDS];
    return reporter.report(
      RULES.badPiece,
      inner,
      `there is no command ex.${inner.text}`,
      didYouMean(inner.text, names, `the commands are ${names.join(", ")}`),
    );
  }
  if (args.length !== 3)
    return reporter.report(
      RULES.argumentCount,
      node,
      `ex.${kind} takes 3 arguments, not ${args.length}`,
      `write [ex.${kind}(column,start,length)]`,
    );
  const column = scope.column(args[0]);
  const start = checkNumber(scope, args[1], { name: "start", min: 0, max: 24 });
  const length = checkNumber(scope, args[2], { name: "length", min: 1, max: 25 });
  if (!column || !checkColumnType(scope, args[0], `ex.${kind}`, column, kind === "prt" ? SPELLED : ["R", "H"]))
    return undefined;
  if (start === undefined || length === undefined) return undefined;
  checkPart(scope, args[2], start + length, { hex: HEX_DIGITS, dec: TAG_DIGITS, prt: storedLength(column) }[kind]);
  return { kind, column: column.index, start, length };
}

function checkPiece(scope: Scope, node: PieceNode): Piece | undefined {
  switch (node.kind) {
    case "field": {
      const column = scope.column(node.inner);
      return column && { kind: "field", column: column.index };
    }
    case "global": {
      const global = scope.global(node.inner);
      return global === undefined ? undefined : { kind: "global", global };
    }
    case "control":
      return checkControl(scope, node);
    case "execute":
      return checkCommand(scope, node);
    default:
      return { kind: "text", text: scope.keep(node) };
  }
}

function append(pieces: Piece[], piece: Piece | undefined): void {
  const last = pieces.at(-1);
  if (piece?.kind === "text" && last?.kind === "text") last.text += piece.text;
  else if (piece) pieces.push(piece);
}

/** A tab cannot be shown on the LCD, but a printer takes it as it takes #(HT). */
function appendText(scope: Scope, pieces: Piece[], node: PieceNode): void {
  for (const { 0: text, index } of node.text.matchAll(/\t|[^\t]+/g)) {
    const piece = { ...node, text, column: node.column + index };
    append(pieces, text === "\t" ? { kind: "byte", value: 9 } : checkPiece(scope, piece));
  }
}

function checkPort(scope: Scope, node: PieceNode): Printout["rs232"] {
  const [head, ...words] = split(node.inner, ";");
  if (!/^\w+\s*:\s*RS$/.test(head.text) || words.length !== 4)
    return scope.reporter.report(
      RULES.badPiece,
      node,
      "PRINTERDATA takes RS and four numbers",
      "write #(PRINTERDATA:RS;speed;data bits;stop bits;parity), as RS;0;3;1;2",
    );
  const ranges = Object.entries({
    "the speed": 7,
    "the data bits' code": 3,
    "the number of stop bits": 2,
    "the parity": 2,
  });
  const [speed, dataBits, stopBits, parity] = ranges.map(
    ([name, max], at) => checkNumber(scope, words[at], { name, min: 0, max }) ?? 0,
  );
  return { speed, dataBits, parity, stopBits: stopBits === 2 ? 1 : 0 };
}

function tablesOf(scope: Scope, pieces: readonly Piece[]): Set<TableId> {
  return new Set(pieces.flatMap((piece) => ("column" in piece ? [scope.columns[piece.column].table] : [])));
}

/** A loop with fields of both tables runs over the log, and the table's fields are the current record's. */
function loopOf(scope: Scope, body: Piece[]): Piece {
  const tables = tablesOf(scope, body);
  if (tables.size > 1) return { kind: "records", table: LOG, joined: true, body };
  return { kind: "records", table: tables.has(LOG) ? LOG : tables.has(TABLE) ? TABLE : undefined, body };
}

function checkPrintout(scope: Scope, nodes: readonly PieceNode[]): Printout {
  const { reporter } = scope;
  const pieces: Piece[] = [];
  const printout: Printout = { pieces };
  const open: Word[] = [];
  let body: Piece[] = [];
  for (const node of nodes) {
    const target = open.length > 0 ? body : pieces;
    const endsWord = /\p{L}/u.test(node.source[node.column - 2] ?? "");
    if (node.kind === "printerData") printout.rs232 = checkPort(scope, node);
    else if (node.kind === "loopStart") {
      if (open.length > 0)
        reporter.report(
          RULES.badLoop,
          node,
          `the record loop of line ${open[0].line} is still open`,
          "close it with r] first: loops do not nest",
        );
      else body = [];
      open.push(node);
    } else if (node.kind === "loopEnd" && open.pop()) pieces.push(loopOf(scope, body));
    else if (node.kind === "loopEnd" && !endsWord)
      reporter.report(RULES.badLoop, node, "r] closes no record loop", "put [r before the lines to repeat");
    else if (node.kind === "text") appendText(scope, target, node);
    else append(target, checkPiece(scope, node));
  }
  if (open.length === 1 && !pieces.some((piece) => piece.kind === "records" && piece.body === body))
    reporter.report(RULES.badLoop, open[0], "this record loop is not closed", "put r] after the lines to repeat");
  return printout;
}

function checkSms(scope: Scope, { name, pieces: nodes }: TemplateNode): Piece[] {
  const pieces: Piece[] = [];
  for (const node of nodes) append(pieces, checkPiece(scope, node));
  const lengths = pieces.map((piece) =>
    "column" in piece ? printedLength(scope, scope.columns[piece.column]) : "text" in piece ? lengthOf(piece.text) : 0,
  );
  checkLength(
    scope.reporter,
    name,
    LENGTHS.sms,
    lengths.reduce((sum, length) => sum + length, 0),
  );
  return pieces;
}

function byName<Checked>(
  scope: Scope,
  nodes: readonly TemplateNode[],
  what: string,
  check: (node: TemplateNode) => Checked,
): Map<string, Checked> {
  const names = new Map<string, Word>();
  return new Map(
    nodes.map((node) => {
      checkLength(scope.reporter, node.name, LENGTHS.templateName);
      scope.isFirst(names, node.name, what);
      return [node.name.text, check(node)];
    }),
  );
}

export function checkTemplates(scope: Scope): { printouts: Map<string, Printout>; sms: Map<string, Piece[]> } {
  const { printouts, sms } = scope.tree;
  checkCount(
    scope.reporter,
    printouts.map((node) => node.name),
    COUNTS.printouts,
  );
  return {
    printouts: byName(scope, printouts, "printout", (node) => checkPrintout(scope, node.pieces)),
    sms: byName(scope, sms, "SMS", (node) => checkSms(scope, node)),
  };
}
