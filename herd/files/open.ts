// Tells what kind of file this is from its bytes, whatever its name.

import type { Formats } from "../../image/schema/schema.js";
import { MAGIC } from "../../image/store/format.js";
import { byteFacts } from "../../text/byte-facts.js";
import type { CodePage } from "../../text/codepages.js";
import { type Encoding, findEncoding } from "../../text/decode.js";
import { declaredSeparator, separatedSheet } from "./csv.js";
import { fixedWidthSheets } from "./fixed-width.js";
import { MAX_HERD_FILE_BYTES, pastLimit } from "./limits.js";
import { LineReader, textFile } from "./lines.js";
import { readerLogSheets } from "./reader-log.js";
import { type HerdFile, type Sheet, wholeFileError } from "./sheet.js";
import { workbookSheets } from "./xlsx/read.js";

export interface OpenOptions {
  codepage?: CodePage;
  /** The name of a workbook's sheet. */
  sheet?: string;
}

export interface OpenFile {
  /** The ways in which it might be read, the likeliest first. */
  sheets: Sheet[];
  /** A workbook has none. */
  encoding?: Encoding;
}

const SEPARATORS = ["\t", ";", ",", "|", " "];
const SAVE_AGAIN = "save it as .xlsx without a password, or as CSV";
const OTHER_KINDS: readonly [signature: RegExp, kind: string, advice: string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, "an old .xls workbook, or one with a password", SAVE_AGAIN],
  [/^%PDF-/, "a PDF document", SAVE_AGAIN],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, "a web page or an XML document", SAVE_AGAIN],
  [
    new RegExp(`^${String.fromCharCode(...MAGIC)}`),
    "a reader's image",
    "hds export writes its records to a herd file, and hds build --from carries them into a program",
  ],
  [
    /^(\xef\xbb\xbf)?(\s*\/\/[^\n]*\n)*\s*HEADER\r?\n[\s\S]*\n[Ll][Oo][Gg]_(true|false)/,
    "an HDS program",
    "name a CSV, text or .xlsx file",
  ],
];
const SIGNATURE_BYTES = 4096;

export function openFile(file: HerdFile, options: OpenOptions, formats: Formats): OpenFile {
  if (file.bytes.length > MAX_HERD_FILE_BYTES) throw pastLimit(file.name, 1, "the file", MAX_HERD_FILE_BYTES, "bytes");
  const start = String.fromCharCode(...file.bytes.subarray(0, SIGNATURE_BYTES));
  if (start.startsWith("PK\x03\x04")) return { sheets: workbookSheets(file, formats, options.sheet) };
  const [, kind, advice = ""] = OTHER_KINDS.find(([signature]) => signature.test(start)) ?? [];
  if (kind) throw wholeFileError(file.name, "HDS601", `this is ${kind}, which cannot be read as a herd file`, advice);
  const facts = byteFacts(file.bytes);
  const encoding = findEncoding(file.bytes, { file: file.name, codepage: options.codepage }, facts);
  const text = textFile(file, encoding, facts);
  const declared = declaredSeparator(new LineReader(text).peek(0) ?? "");
  if (declared) return { sheets: [separatedSheet(text, declared)], encoding };
  const separated = [...new Set([formats.separator, ...SEPARATORS])].map((separator) =>
    separatedSheet(text, separator),
  );
  return { sheets: [...separated, ...fixedWidthSheets(text), ...readerLogSheets(text)], encoding };
}
