// What a whole column of tags shows, and no single tag can.

import { type BitOrder, BitOrderVote } from "../../image/schema/tag-hex.js";
import { hexDigitsOf, KEEP_AS_TEXT, type TagHints } from "../../image/schema/tag-text.js";
import type { Caveat } from "../../text/reading.js";
import { quoted, type SheetRow } from "./sheet.js";

export interface ColumnRemark extends Caveat {
  row: SheetRow;
}

/** One valid tag of 22 or 23 digits in some hundred thousand is a floating-point number by chance. */
const isFloat = (digits: string): boolean => digits.length >= 22 && BigInt(Number(digits)) === BigInt(digits);

export class TagSurvey {
  private readonly countries = new Set<string>();
  private readonly bitOrders = new BitOrderVote();
  private dottedDecimal = false;
  private dottedHex = false;
  private first: { text: string; row: SheetRow } | undefined;
  private count = 0;
  private differ = false;
  private allFloats = true;
  private allRound = true;

  add(text: string, row: SheetRow): void {
    if (text.length === 23) this.countries.add(text.slice(8, 11));
    else if (text.length === 15 || (text.length === 16 && text[0] !== "0")) this.countries.add(text.slice(0, 3));
    if (text.length >= 15 && /^\d{2,3}[.,]\d{11,12}$/.test(text)) this.dottedDecimal = true;
    if (text[3] === "." && /^[0-3].*[A-F]/i.test(text)) this.dottedHex = true;
    const hex = hexDigitsOf(text);
    if (hex) this.bitOrders.add(hex);
    if (!this.allFloats && !this.allRound) return;
    // The import itself refuses a tag with nothing left of its number, and takes zeros as no tag.
    if (text.endsWith("00000000")) return;
    this.first ??= { text, row };
    this.count++;
    this.differ ||= text !== this.first.text;
    const isBare = /^[1-9]\d+$/.test(text);
    this.allFloats &&= isBare && isFloat(text);
    this.allRound &&= isBare && text.endsWith("00000");
  }

  hints(): TagHints {
    const { countries, dottedDecimal, dottedHex } = this;
    const winners = this.bitOrders.winners();
    const bitOrder: BitOrder | undefined = winners.length === 1 ? winners[0] : undefined;
    return { countries, dottedDecimal, dottedHex, bitOrder };
  }

  /** Programs other than spreadsheets round a long number too, and leave digits that look valid. */
  remark(): ColumnRemark | undefined {
    if (!this.first) return undefined;
    const { text, row } = this.first;
    const suggestion = KEEP_AS_TEXT;
    if (this.allFloats && this.differ) {
      const message = `${quoted(text)} and all other tags were rounded as floating-point numbers: their last digits are wrong`;
      return { code: "HDS611", message, suggestion, row };
    }
    if (!this.allFloats && !(this.allRound && (this.count > 1 || text.length >= 22))) return undefined;
    const message = `all tags, such as ${quoted(text)}, look like numbers that were rounded: compare one with its tag`;
    return { code: "HDS668", message, suggestion, row };
  }
}
