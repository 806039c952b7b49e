// HHR Manager reads a program in a Windows code page, or in UTF-16 under HHR-China.
import type { Reporter } from "../../../grammar/reporter.js";
import { linesOf } from "../../../grammar/tree.js";
import type { Encoding } from "../../../text/decode.js";
import { chooseCharset } from "../../../text/repertoire.js";
import { occurrences } from "../limits.js";
import { RULES } from "../rules.js";

/** How a file was saved. */
export interface Saved {
  encoding: Encoding;
  hasByteOrderMark: boolean;
}

/** @param characters all that the reader must show, which decide the code page */
export function checkEncoding(reporter: Reporter, text: string, saved: Saved, characters: Iterable<string>): void {
  const { encoding, hasByteOrderMark } = saved;
  const choice = chooseCharset(characters);
  if (typeof encoding === "number" || encoding === "ascii" || !("codePage" in choice)) return;
  const isChinese = choice.codePage === "HHR-China";
  const isWide = encoding !== "utf-8";
  const lines = linesOf(text);
  const [foreign] = lines.flatMap((line) => (line.text.startsWith("//") ? [] : occurrences(line, /[^\0-\x7f]/gu)));
  if (isWide ? isChinese : !foreign && !hasByteOrderMark) return;
  const wanted = isChinese ? "UTF-16" : foreign ? `Windows-${choice.codePage}` : "ANSI, with no byte-order mark";
  reporter.report(
    RULES.strictEncoding,
    foreign ?? lines[0],
    `this file is saved as ${isWide ? "UTF-16, which the manual has only for HHR-China" : "UTF-8, which the manual does not mention"}`,
    `save it as ${wanted}`,
  );
}
