// Reads a program and its `global in.txt`, for every command that takes one.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { GLOBALS_FILE } from "../compiler/check/entries.js";
import type { CheckOptions } from "../compiler/check/index.js";
import type { CodePage } from "../text/codepages.js";
import { decodeText } from "../text/decode.js";
import { readInput } from "./files.js";

export const MAX_PROGRAM_BYTES = 8_000_000;
const MAX_GLOBALS_BYTES = 100_000;
const UTF8_BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** It can be passed to `checkSource` as the options. */
export interface Source extends CheckOptions {
  text: string;
  /** The one given, or else the one that the files proved to be in. */
  codepage?: CodePage;
}

/** These files come from Windows, where `Global In.TXT` is the same name. */
function globalsPathBeside(program: string): string | undefined {
  const folder = dirname(program);
  if (existsSync(join(folder, GLOBALS_FILE))) return join(folder, GLOBALS_FILE);
  try {
    const name = readdirSync(folder).find((entry) => entry.toLowerCase() === GLOBALS_FILE);
    return name && join(folder, name);
  } catch {
    // The checker reports the file as missing.
    return undefined;
  }
}

function readText(file: string, limit: number, codepage?: CodePage): Pick<Source, "text" | "codepage" | "saved"> {
  const bytes = readInput(file, limit);
  const { text, encoding } = decodeText(bytes, { file, codepage });
  const hasByteOrderMark = UTF8_BYTE_ORDER_MARK.every((byte, at) => bytes[at] === byte);
  return { text, codepage: typeof encoding === "number" ? encoding : codepage, saved: { encoding, hasByteOrderMark } };
}

export const readProgram = (file: string, codepage?: CodePage): Source => ({
  file,
  ...readText(file, MAX_PROGRAM_BYTES, codepage),
});

export function withGlobalsFile(program: Source): Source {
  // Another program's globals in the same folder must not stand in the way of this one.
  const name = /^[^\S\n]*GL_file\b/m.test(program.text) ? globalsPathBeside(program.file) : undefined;
  if (name === undefined) return program;
  const globals = readText(name, MAX_GLOBALS_BYTES, program.codepage);
  return { ...program, codepage: globals.codepage, globalsFile: { name, text: globals.text, saved: globals.saved } };
}

/** Throws `InputError` for a file that cannot be read, is too large, or is not text. */
export function readSource(file: string, codepage?: CodePage): Source {
  return withGlobalsFile(readProgram(file, codepage));
}
