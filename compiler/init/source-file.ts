// HHR Manager reads a program in a Windows code page, or in UTF-16 under HHR-China, and not in UTF-8.
import { encodeText, showsItsCodePage } from "../../herd/files/encode.js";
import { type CodePage, codePageCharset } from "../../text/codepages.js";

/** Each is a plausible word in its own code page only, so that the page can be detected. */
const SAMPLE_WORDS: Record<CodePage, string> = {
  1250: "Łaciata żółć",
  1251: "привет ёжик",
  1252: "mañana",
  1253: "ελληνικά",
};

/** Undefined if the program's texts are not ASCII, and the file would not be read back as it was written. */
export function savedSource(
  text: string,
  page: CodePage | "HHR-China",
  given: CodePage | undefined,
): { source: string; bytes: Uint8Array } | undefined {
  if (!/^(?!\/\/).*[^\0-\x7f]/m.test(text)) return { source: text, bytes: new TextEncoder().encode(text) };
  const forWindows = (source: string): string => source.replaceAll("\n", "\r\n");
  if (page === "HHR-China") {
    const hasChinese = /^(?!\/\/).*\p{sc=Han}/mu.test(text);
    return hasChinese ? { source: text, bytes: encodeText(`\ufeff${forWindows(text)}`, "utf-16le", "") } : undefined;
  }
  const charset = codePageCharset(page);
  // Only comments can have characters that the page lacks.
  const shown = text.replace(/[^\0-\x7f]/gu, (character) =>
    charset.codeOf(character) === undefined ? "?" : character,
  );
  const source = `// This file is in Windows-${page}. In the right code page these are words: ${SAMPLE_WORDS[page]}\n${shown}`;
  const bytes = encodeText(forWindows(source), page, "");
  return (given ?? page) === page && showsItsCodePage(bytes, page) ? { source, bytes } : undefined;
}
