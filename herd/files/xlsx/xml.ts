import { SaxesParser } from "saxes";
import { InputError } from "../../../text/diagnostic.js";
import { MAX_CELL_BYTES, pastLimit } from "../limits.js";
import type { Progress } from "../sheet.js";
import { type Archive, damagedWorkbook } from "./zip.js";

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their namespace prefix. */
export interface XmlVisitor {
  open?(element: string, attributes: Attributes): void;
  /** `text` is what stood since the last element began. */
  close?(element: string, text: string): void;
}

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Pauses after each piece of the part, so that the caller can hand on what the visitor has gathered. */
export function* visitInPieces(
  archive: Archive,
  part: string,
  visitor: XmlVisitor,
  onProgress?: Progress,
): Generator<void> {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const decoder = new TextDecoder();
  let text = "";
  let sinceElement = 0;
  const gather = (more: string): void => {
    text += more;
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    sinceElement = 0;
    visitor.open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => visitor.close?.(localName(name), text));
  const write = (piece: string | null): void => {
    try {
      parser.write(piece);
    } catch (error) {
      throw error instanceof InputError ? error : damagedWorkbook(archive.file.name, `${part} is not valid XML`);
    }
  };
  for (const piece of archive.unpack(part, onProgress)) {
    sinceElement += piece.length;
    write(decoder.decode(piece, { stream: true }));
    if (sinceElement > MAX_CELL_BYTES) throw pastLimit(archive.file.name, 1, "a cell", MAX_CELL_BYTES, "bytes");
    yield;
  }
  yield write(null);
}

export function visit(archive: Archive, part: string, visitor: XmlVisitor): void {
  Array.from(visitInPieces(archive, part, visitor));
}

/** A workbook writes some characters as `_x000D_`. */
export function unescapedText(text: string): string {
  const plain = text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return plain.normalize("NFC");
}

export function escapedText(text: string): string {
  return text.replace(/_(?=x[\dA-F]{4}_)/gi, "_x005F_").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
