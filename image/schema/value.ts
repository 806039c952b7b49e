// A value is a column's cell as a fixed number of bytes. All zeros is the empty value, and values sort as their
// bytes do (tags from TAG_IDENTITY_OFFSET on), so the store needs to know nothing of types and masks.
import type { Charset } from "../../text/charset.js";
import { parseMask } from "./mask.js";
import type { Column } from "./schema.js";
import { TAG_BYTES, tagFromHex, tagToDigits, tagToHex, writeTag } from "./tag.js";

/** `text` is characters padded with zeros; `binary` and `tag` are one number, most significant byte first. */
export type ValueKind = "text" | "binary" | "tag";

export interface ValueShape {
  kind: ValueKind;
  width: number;
}

export interface ValueCodec extends ValueShape {
  /** Writes `width` bytes. The cell must be a valid, canonical cell of the column (see `Row`). */
  write(cell: string, bytes: Uint8Array, offset: number): void;
  read(bytes: Uint8Array, offset: number): string;
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** An option is stored as its place in this list, from 1, so that its byte sorts as its text does. */
export function sortedOptions(column: Column): string[] {
  return [...new Set(column.options)].sort();
}

function textCodec(width: number, charset: Charset): ValueCodec {
  return {
    kind: "text",
    width,
    write: (cell, bytes, offset) => bytes.set(charset.encode(cell), offset),
    read(bytes, offset) {
      let text = "";
      for (let at = offset; at < offset + width && bytes[at] !== 0; at++) text += charset.characters[bytes[at]];
      return text;
    },
  };
}

/** Every digit, with leading zeros and without the mark: 45.5 under `###.#` is `0455`. */
function fixedPointCodec(whole: number, fraction: number, charset: Charset): ValueCodec {
  const digits = textCodec(whole + fraction, charset);
  return {
    ...digits,
    write: (cell, bytes, offset) => digits.write(cell.replace(".", "").padStart(digits.width, "0"), bytes, offset),
    read(bytes, offset) {
      const text = digits.read(bytes, offset);
      return `${text.slice(0, whole).replace(/^0+(?=.)/, "")}.${text.slice(whole)}`;
    },
  };
}

/** Year (15 bits), month (4), day (5). */
const dateCodec: ValueCodec = {
  kind: "binary",
  width: 3,
  write(cell, bytes, offset) {
    const packed = (Number(cell.slice(0, 4)) << 9) | (Number(cell.slice(5, 7)) << 5) | Number(cell.slice(8));
    bytes[offset] = packed >> 16;
    bytes[offset + 1] = packed >> 8;
    bytes[offset + 2] = packed;
  },
  read(bytes, offset) {
    const packed = (bytes[offset] << 16) | (bytes[offset + 1] << 8) | bytes[offset + 2];
    return `${String(packed >> 9).padStart(4, "0")}-${twoDigits((packed >> 5) & 15)}-${twoDigits(packed & 31)}`;
  },
};

/** Hour + 1, minute, second: midnight must differ from empty. */
const timeCodec: ValueCodec = {
  kind: "binary",
  width: 3,
  write(cell, bytes, offset) {
    bytes[offset] = Number(cell.slice(0, 2)) + 1;
    bytes[offset + 1] = Number(cell.slice(3, 5));
    bytes[offset + 2] = Number(cell.slice(6));
  },
  read: (bytes, offset) => [bytes[offset] - 1, bytes[offset + 1], bytes[offset + 2]].map(twoDigits).join(":"),
};

function byteCodec(toByte: (cell: string) => number, toCell: (byte: number) => string): ValueCodec {
  return {
    kind: "binary",
    width: 1,
    write(cell, bytes, offset) {
      bytes[offset] = toByte(cell);
    },
    read: (bytes, offset) => toCell(bytes[offset]),
  };
}

function filledCodec(column: Column, charset: Charset): ValueCodec {
  switch (column.type) {
    case "R":
      return { kind: "tag", width: TAG_BYTES, write: writeTag, read: tagToDigits };
    case "H":
      return {
        kind: "tag",
        width: TAG_BYTES,
        write: (cell, bytes, offset) => bytes.set(tagFromHex(cell), offset),
        read: tagToHex,
      };
    case "D":
      return dateCodec;
    case "T":
      return timeCodec;
    case "O": {
      const options = sortedOptions(column);
      return byteCodec(
        (cell) => options.indexOf(cell) + 1,
        (byte) => options[byte - 1] ?? "",
      );
    }
    case "G":
    case "M":
      return byteCodec(
        (cell) => Number(cell) + 1,
        (byte) => String(byte - 1),
      );
    default: {
      const fixedPoint = fixedPointOf(column);
      if (fixedPoint) return fixedPointCodec(fixedPoint.whole, fixedPoint.fraction, charset);
      const mask = parseMask(column.mask);
      return textCodec(column.type === "A" ? mask.boxes.length : mask.capacity, charset);
    }
  }
}

/** S and Z columns may be fixed-point numbers; an A column always holds a tag's last digits. */
export function fixedPointOf(column: Column): { whole: number; fraction: number } | undefined {
  return column.type === "S" || column.type === "Z" ? parseMask(column.mask).fixedPoint : undefined;
}

export function valueCodec(column: Column, charset: Charset): ValueCodec {
  const filled = filledCodec(column, charset);
  const { kind, width } = filled;
  return {
    kind,
    width,
    write(cell, bytes, offset) {
      for (let at = offset; at < offset + width; at++) bytes[at] = 0;
      if (cell !== "") filled.write(cell, bytes, offset);
    },
    read(bytes, offset) {
      for (let at = offset; at < offset + width; at++) if (bytes[at] !== 0) return filled.read(bytes, offset);
      return "";
    },
  };
}
