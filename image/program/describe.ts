// The program's data in the host's terms, for export and inspection.
import { Charset } from "../../text/charset.js";
import { CODE_PAGES, codePageCharset } from "../../text/codepages.js";
import type { Column, Schema } from "../schema/schema.js";
import { type ByteText, fromByteText } from "./cursor.js";
import {
  GLOBAL_BYTES,
  GLOBAL_IS_VARIABLE,
  GLYPH_BYTES,
  OPTIMIZER_PASSES,
  type OptimizerPass,
  OWN_CHARSET,
  OWN_CHARSET_BASE,
  SECTIONS,
  type Section,
} from "./layout.js";
import { Program, parseOptions } from "./program.js";

export interface ProgramDescription {
  name: string;
  schema: Schema;
  charset: Charset;
  /** The Windows code page, or undefined for HHR-China. */
  codePage: (typeof CODE_PAGES)[number] | undefined;
  /** The HEADER says `GL_file`. */
  globalsFromFile: boolean;
  messages: Map<number, string>;
  globals(variables: Uint8Array): Map<number, string>;
  sectionBytes: Record<Section | "directory", number>;
  /** Bytes that each pass saved; undefined if the optimizer was off. */
  savings: Record<OptimizerPass, number> | undefined;
}

export function programCharset(program: Program): Charset {
  if (program.charset !== OWN_CHARSET) return codePageCharset(CODE_PAGES[program.charset]);
  const base = codePageCharset(CODE_PAGES[OWN_CHARSET_BASE]);
  const characters = base.characters.map((character, code) => (code < 128 ? character : ""));
  for (const glyphs = program.section("glyphs"); !glyphs.done; ) {
    const glyph = glyphs.take(GLYPH_BYTES);
    characters[glyph.byte()] = String.fromCharCode(glyph.word());
  }
  return new Charset(characters);
}

function readGlobals(program: Program, charset: Charset, variables: Uint8Array): Map<number, string> {
  const globals = new Map<number, string>();
  for (const { key, body } of program.entries("globals")) {
    if (key & GLOBAL_IS_VARIABLE) {
      const offset = body.word();
      globals.set(key - GLOBAL_IS_VARIABLE, charset.decode(variables.subarray(offset, offset + GLOBAL_BYTES)));
    } else globals.set(key, charset.decode(fromByteText(body.rest())));
  }
  return globals;
}

function measureSections(program: Program): ProgramDescription["sectionBytes"] {
  const sizes = { directory: program.bytes.length } as ProgramDescription["sectionBytes"];
  for (const name of SECTIONS) {
    const section = program.section(name);
    sizes[name] = section.end - section.at;
    sizes.directory -= sizes[name];
  }
  return sizes;
}

export function describeProgram(bytes: Uint8Array): ProgramDescription {
  const program = new Program(bytes);
  const charset = programCharset(program);
  const decode = (text: ByteText): string => charset.decode(fromByteText(text));
  const columns = program.columns.map(
    ({ name, type, unique, editable, nullable, mask }): Column => ({
      name: decode(name),
      type,
      unique: unique === 0 || unique === 1 ? unique : 2,
      editable,
      nullable,
      mask: type === "O" ? "" : decode(mask),
      options: type === "O" ? parseOptions(mask).map((option) => decode(option.text)) : [],
    }),
  );
  const notes = program.notes.from();
  const separator = String.fromCharCode(notes.number());
  const globalsFromFile = notes.byte() !== 0;
  const name = decode(notes.text());
  const saved = notes.done ? undefined : OPTIMIZER_PASSES.map((pass) => [pass, notes.number()]);
  const formats = {
    date: decode(program.dateFormat),
    time: decode(program.timeFormat),
    separator,
    decimalPoint: decode(program.decimalPoint),
  };
  return {
    name,
    schema: { formats, tables: [columns.slice(0, program.tableColumns), columns.slice(program.tableColumns)] },
    charset,
    codePage: CODE_PAGES[program.charset],
    globalsFromFile,
    messages: new Map(Array.from(program.entries("messages"), ({ key, body }) => [key, decode(body.rest().slice(2))])),
    globals: (variables) => readGlobals(program, charset, variables),
    sectionBytes: measureSections(program),
    savings: saved && (Object.fromEntries(saved) as Record<OptimizerPass, number>),
  };
}
