import type { ByteText } from "../../image/program/cursor.js";
import { TEXT_BYTES } from "../../image/program/layout.js";
import { withoutLeadingZeros } from "../data/digits.js";

export const WEIGHT_REQUEST = "{RW}";
/** How long to let an animal settle before asking again. */
export const RETRY_MS = 500;

export type Reply = { weight: ByteText } | "unstable" | "nothing";

/** Zeros that say nothing go, so that 0548.0 also fits a column of whole numbers. */
function weightOf(number: ByteText, decimalPoint: ByteText): Reply {
  // The platform is empty, and the animal is still to come.
  if (!/[1-9]/.test(number)) return "unstable";
  const [whole, decimals = ""] = number.split(/[.,]/);
  return { weight: withoutLeadingZeros(whole) + (/[1-9]/.test(decimals) ? decimalPoint + decimals : "") };
}

function bracketedReply(line: ByteText, decimalPoint: ByteText): Reply {
  if (line.startsWith("[U")) return "unstable";
  const number = /^\[ *(\d+(?:[.,]\d+)?) *\]$/.exec(line)?.[1];
  return number === undefined ? "nothing" : weightOf(number, decimalPoint);
}

/** The one number of a line, unless a minus, a `?` or a word in U (`U`, `US`, `Unstable`) makes it doubtful. */
function lineReply(line: ByteText, decimalPoint: ByteText): Reply {
  if (/\?|(?<![a-z])u/i.test(line)) return "unstable";
  const [, before, number, after] = /^(\D*)(\d+(?:[.,]\d+)?)(\D*)$/.exec(line) ?? [];
  const doubtful = number === undefined || /(\.|- *)$/.test(before) || after.startsWith(".");
  return doubtful ? "nothing" : weightOf(number, decimalPoint);
}

const [STX, ETX, TAB] = [2, 3, 9];

/** Gathers a scale's bytes into replies. It sees every byte, so that it knows where each line starts. */
export class ScaleListener {
  private line: ByteText = "";
  private isInvalid = false;

  /** A line begun before the cursor came may be the last animal's, or only the tail of a number. */
  startAfresh(): void {
    if (this.line !== "") this.isInvalid = true;
  }

  receive(byte: number, bracketed: boolean, decimalPoint: ByteText): Reply {
    const character = String.fromCharCode(byte);
    if (bracketed && character === "[") this.takeLine();
    const ends = byte === 13 || byte === 10 || byte === ETX;
    if (!ends && byte !== STX) {
      if (this.line.length === TEXT_BYTES || byte > 126 || (byte < 32 && byte !== TAB)) this.isInvalid = true;
      else this.line += character;
    }
    if (!ends && character !== "]") return "nothing";
    return (bracketed ? bracketedReply : lineReply)(this.takeLine(), decimalPoint);
  }

  private takeLine(): ByteText {
    const line = this.isInvalid ? "" : this.line;
    this.line = "";
    this.isInvalid = false;
    return line;
  }
}
