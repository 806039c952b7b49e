// The places in the C core where one token can be changed into a fault.
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import moo from "moo";
import { deviceFiles, deviceFolder } from "../../engines/build-cache.js";
import type { SourceEdit } from "../../engines/host/engine.js";

export interface PlantedFault extends Required<SourceEdit> {
  line: number;
  /** The source line, with the change marked. */
  shown: string;
}

const REPLACEMENTS: Record<string, string> = {
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "==": "!=",
  "!=": "==",
  "&&": "||",
  "||": "&&",
  "+": "-",
  "-": "+",
  "+=": "-=",
  "-=": "+=",
  "++": "--",
  "--": "++",
  "<<": ">>",
  ">>": "<<",
  "|": "&",
  "|=": "&=",
  "!": "",
  true: "false",
  false: "true",
};

const lexer = moo.compile({
  // The host build has no use for what only the compiler reads, or only the AVR runs.
  ignored: {
    match: /\/\/.*|#ifdef __AVR__[\s\S]*?#(?:else|endif)|#.*|(?:_Static_assert|LIES_AT)\([^;]*;|\s+/,
    lineBreaks: true,
  },
  quoted: /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'/,
  number: /(?:0x[\dA-Fa-f]+|\d+)/,
  word: /[A-Za-z_]\w*/,
  operator: /->|<<=|>>=|<<|>>|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\S/,
});

/** Generated files are left out: they are tables, which other tests compare with their sources. */
export const coreSources = (): string[] => deviceFiles(["core"], ".c").filter((path) => !path.includes(".generated."));

function faultsIn(path: string): PlantedFault[] {
  const source = readFileSync(path, "utf8");
  const file = relative(deviceFolder(), path).replaceAll(sep, "/");
  const lines = source.split("\n");
  return Array.from(lexer.reset(source)).flatMap(({ type, text: from, offset, line, col }) => {
    const to = type === "number" ? String(Number(from) + 1) : Object.hasOwn(REPLACEMENTS, from) && REPLACEMENTS[from];
    if (to === false) return [];
    const [before, after] = [lines[line - 1].slice(0, col - 1), lines[line - 1].slice(col - 1 + from.length)];
    return { file, from, to, offset, line, shown: `${before}«${from} → ${to}»${after}`.trim() };
  });
}

export const allFaults = (): PlantedFault[] => coreSources().flatMap(faultsIn);
