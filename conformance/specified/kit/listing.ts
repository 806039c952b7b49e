// Assembles a listing such as `again: TEXT 'a'; DRAW 0,8,2; JUMP if @again`. A first mode may be left out.
import { Label, type Mnemonic, op, Routine, type Step } from "../../../compiler/code.js";
import { assemble } from "../../../compiler/emit/assemble.js";
import { OPCODES, type Opcode, type OpName } from "../../../image/program/opcodes.js";

export interface Assembled {
  code: number[];
  addressOf(label: string): number;
}

export function assembleListing(listing: string): Assembled {
  const labels = new Map<string, Label>();
  const label = (name: string): Label => labels.get(name) ?? (labels.set(name, new Label()).get(name) as Label);
  const operand = (word: string): number | string | Label => {
    if (word[0] === "@") return label(word.slice(1));
    if (word[0] === "'") return word.slice(1, -1);
    if (!/^\d/.test(word)) return word;
    const [x, y, font = 2] = word.split(",").map(Number);
    return y === undefined ? x : x * 512 + y * 8 + font;
  };
  const steps: Step[] = [];
  for (const [statement] of listing.matchAll(/(?:'[^']*'|[^;\n'])+/g)) {
    const words: string[] = statement.match(/'[^']*'|\S+/g) ?? [];
    while (words[0]?.endsWith(":")) steps.push(label(words.splice(0, 1)[0].slice(0, -1)));
    const [name, ...rest] = words;
    if (name === undefined) continue;
    const { modes, operands }: Opcode = OPCODES[name as OpName];
    const mode = rest.length > operands.length ? rest.shift() : modes[0];
    if (mode !== undefined && !modes.includes(mode)) throw new TypeError(`wrong mode in ${statement}`);
    steps.push(op((mode ? `${name} ${mode}` : name) as Mnemonic, ...rest.map(operand)));
  }
  const { code, addresses } = assemble([new Routine(steps)], { shortOperands: true, shareStrings: false });
  for (const [name, target] of labels) if (!addresses.has(target)) throw new TypeError(`there is no label ${name}`);
  return { code: code.bytes, addressOf: (name) => addresses.get(label(name)) ?? 0 };
}
