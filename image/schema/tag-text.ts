// The spellings of an ISO 11784 tag that readers, tag makers and spreadsheets use.

import { type Caveat, type Refusal, refusal } from "../../text/reading.js";
import { tagDigitsProblem, tagFromHex, tagToDigits } from "./tag.js";
import { countryNumber, hasKnownCountry } from "./tag-country.js";
import { BIT_ORDERS, type BitOrder, BitOrderVote, fitIn, GOOD_FIT, reorderedHex } from "./tag-hex.js";

export type TagReading = { digits: string; caveat?: Caveat } | Refusal;

/** What the rest of a file's column says about the spellings that could be two things. */
export interface TagHints {
  /** The column is of type H, where 16 digits are hexadecimal. */
  hex?: boolean;
  /** The tag is named on purpose, as in a scenario, so hexadecimal need not look like an animal's tag. */
  anyBits?: boolean;
  /** Other tags are written `982.000035423300`, so a shorter one has lost digits and is not dotted hex. */
  dottedDecimal?: boolean;
  /** Other tags are written `3D6.00021C8444`. */
  dottedHex?: boolean;
  /** The order of the column's 16-digit hexadecimal tags. Without it, each tag must show its own. */
  bitOrder?: BitOrder;
  /** The three-digit countries of the column's complete tags. */
  countries?: ReadonlySet<string>;
}

export const ANIMAL_FLAGS = "1000000";
const HEX_TAG = /^[\dA-F]{16}$/;
export const KEEP_AS_TEXT =
  "export the list again and import the tag column as Text, or write tags as 982 000035423300";
const ROUNDED = refusal("HDS611", "is a tag that a spreadsheet has rounded: its last digits are lost", KEEP_AS_TEXT);
const NO_TAG = refusal("HDS610", "is not a tag", "write country and number, as in 982 000035423300");

/** ISO 3166 codes below 100, without 090, 092 and 096: a maker's tag that lacks a digit is far likelier than those. */
const LOW_COUNTRIES = new Set([
  4, 8, 10, 12, 16, 20, 24, 28, 31, 32, 36, 40, 44, 48, 50, 51, 52, 56, 60, 64, 68, 70, 72, 74, 76, 84, 86,
]);

const ZERO_RESTORED: Caveat = {
  code: "HDS651",
  message: "lacks the leading zero of its country code, which is restored",
  suggestion: "spreadsheets drop it unless the column is Text",
};
const COMPARE = "compare one tag with the number printed on it";
const DOTTED_HEX: Caveat = {
  code: "HDS652",
  message: "is read as hexadecimal, though it could be a decimal tag that a spreadsheet has shortened",
  suggestion: COMPARE,
};
export const INDUSTRIAL = refusal(
  "HDS610",
  "is an industrial tag (an application code and a 16-digit number), not an ISO 11784 animal tag",
  "only a text column can keep it",
);
const TEST_TAG: Caveat = {
  code: "HDS650",
  message: "is a test tag: code 999 is not for animals, and such numbers may repeat",
  suggestion: "",
};
const NO_ANIMAL_MARK: Caveat = {
  code: "HDS673",
  message: "has no animal mark: it is an industrial tag, or its digits are wrong",
  suggestion: COMPARE,
};
const UNKNOWN_COUNTRY: Caveat = {
  code: "HDS674",
  message: "has an unknown country code, which is neither in ISO 3166 nor a tag maker's",
  suggestion: COMPARE,
};

/** What is unusual about a valid tag, however it was spelled. */
export function tagCaveat(digits: string): Caveat | undefined {
  if (digits[0] === "0") return NO_ANIMAL_MARK;
  if (digits.startsWith("0999", 7)) return TEST_TAG;
  return hasKnownCountry(digits) ? undefined : UNKNOWN_COUNTRY;
}

/** Of 23 digits: country and number, which alone say which animal it is. */
export const tagIdentity = (digits: string): string => digits.slice(7);

const isZero = (digits: string): boolean => /^0*$/.test(digits);

function checked(digits: string, caveat?: Caveat): TagReading {
  const problem = tagDigitsProblem(digits);
  if (problem) return refusal("HDS610", `is not a tag: ${problem}`, "look for a mistyped digit");
  return isZero(digits) ? NO_TAG : { digits, caveat };
}

function animalTag(country: string, number: string, caveat?: Caveat): TagReading {
  return isZero(country) && isZero(number) ? NO_TAG : checked(ANIMAL_FLAGS + country.padStart(4, "0") + number, caveat);
}

function wrongLength(count: number): Refusal {
  return refusal("HDS610", `is not a tag: it has ${count} digits, and a tag has 15 or 23`, "look for a mistyped digit");
}

function inOrder(hex: string, order: BitOrder): TagReading {
  const caveat = { code: "HDS652", message: `is read as hexadecimal ${BIT_ORDERS[order]}`, suggestion: COMPARE };
  return checked(tagToDigits(tagFromHex(reorderedHex(hex, order))), order === "forward" ? undefined : caveat);
}

function fromHex(hex: string, { hex: isHexColumn, anyBits, bitOrder }: TagHints): TagReading {
  if (bitOrder && fitIn(hex, bitOrder) > 0) return inOrder(hex, bitOrder);
  const own = new BitOrderVote().add(hex).winners();
  const misread = (problem: string): Refusal => refusal("HDS610", problem, "write the tag in decimal digits");
  if (bitOrder && own.length > 0 && fitIn(hex, own[0]) >= GOOD_FIT)
    return misread(`is a tag ${BIT_ORDERS[own[0]]}, unlike the column's other tags`);
  // An H column holds any 64 bits, and must read its own export back.
  if (isHexColumn && (bitOrder || own.length !== 1)) return inOrder(hex, bitOrder ?? own[0] ?? "forward");
  if (anyBits && own.length === 0) return inOrder(hex, "forward");
  if (bitOrder || own.length === 0)
    return misread("is not an animal tag: no order of its bits gives the animal mark and a known country");
  const readings = new Set(own.map((order) => tagToDigits(tagFromHex(reorderedHex(hex, order)))));
  if (readings.size === 1) return inOrder(hex, own[0]);
  return misread(`could be ${[...readings].join(" or ")}, depending on the order of its bits`);
}

/** Tags are compared by their low 48 bits, so only one with nothing above those is sure to stay distinct. */
function industrialTag(application: string, number: string): TagReading {
  if (!isZero(application) || Number(number) >= 2 ** 48) return INDUSTRIAL;
  return checked(tagToDigits(tagFromHex(Number(number).toString(16).padStart(16, "0"))));
}

function withZerosRestored(digits: string, hints: TagHints): TagReading {
  const start = digits.slice(0, 3);
  const lacksAnotherDigit = start === "840" || digits[0] === "0" || hints.countries?.has(start);
  if (lacksAnotherDigit || !LOW_COUNTRIES.has(Number(digits.slice(0, -12)))) return wrongLength(digits.length);
  return animalTag(digits.slice(0, -12), digits.slice(-12), ZERO_RESTORED);
}

function fromDigits(digits: string, hints: TagHints): TagReading {
  const { length } = digits;
  if (length === 23) return checked(digits);
  if (length === 22 && !digits.startsWith("0000000")) return checked(`${digits.slice(0, 7)}0${digits.slice(7)}`);
  if (length === 24 && /^0(?!0{7})/.test(digits)) return checked(digits.slice(1));
  if (length === 13 || length === 14) return withZerosRestored(digits, hints);
  if (length === 20 && isZero(digits.slice(0, 8))) return industrialTag("0000", digits.slice(4));
  if (length === 16) {
    if (digits.startsWith("0000") && !hints.hex && !hints.anyBits && !hints.bitOrder) return INDUSTRIAL;
    const fitsColumn = hints.bitOrder !== undefined && fitIn(digits, hints.bitOrder) >= GOOD_FIT;
    if (fitsColumn || /^[08]000|^8001/.test(digits)) return fromHex(digits, hints);
  }
  const isPadded = length >= 15 && length <= 24 && isZero(digits.slice(0, -15));
  const tag = isPadded ? animalTag(digits.slice(-15, -12), digits.slice(-12)) : wrongLength(length);
  return length === 16 && hints.hex && "problem" in tag ? fromHex(digits, hints) : tag;
}

/** A spreadsheet keeps 15 digits of a number, and only 6 of one that it has saved as `9.82123E+14`. */
function looksRounded(digits: string): boolean {
  const { length } = digits;
  if (length >= 22 && digits[0] !== "0") return isZero(digits.slice(15));
  return length >= 14 && digits.endsWith("000000000") && !isZero(digits);
}

function fromDotted(country: string, number: string, hints: TagHints): TagReading {
  const isDecimal = /^\d+$/.test(country + number);
  if (isDecimal && number.length === 12) return animalTag(country, number);
  const couldBeHex = country.length === 3 && country < "4" && number.length === 10;
  if (couldBeHex && !(isDecimal && hints.dottedDecimal)) {
    const decimal = String(Number.parseInt(number, 16));
    if (decimal.length > 12) return NO_TAG;
    const caveat = isDecimal && !hints.dottedHex ? DOTTED_HEX : undefined;
    return animalTag(String(Number.parseInt(country, 16)), decimal.padStart(12, "0"), caveat);
  }
  if (!isDecimal || number.length < 4) return NO_TAG;
  return number.length < 12 ? ROUNDED : wrongLength(country.length + number.length);
}

/** The forms in which a reader sends a tag, with a space between the fields. */
function fromFields(fields: string, hints: TagHints): TagReading | undefined {
  const industrial = /^(?:L?[RW] ?)?(\d{4}) (\d{16})$/.exec(fields) ?? /^(0000) (\d{12})$/.exec(fields);
  if (industrial) return industrialTag(industrial[1], industrial[2]);
  const flagged = /^(\d{3}) (\d{12}) ([01]) ([01]) [\dA-F]{4} [\dA-F]{6}$/.exec(fields);
  if (flagged) return checked(`${flagged[3]}00000${flagged[4]}0${flagged[1]}${flagged[2]}`);
  const hex = /^L?A ([0-3][\dA-F]{2}) ([\dA-F]{10})$/.exec(fields);
  if (hex) return fromDotted(hex[1], hex[2], hints);
  const decimal = /^(?:LA ?|A )?(?:(\d{1,4}) |(\d{3})|([A-Z]{3}) ?)(\d{12})$/.exec(fields);
  const country = decimal && (decimal[1] ?? decimal[2] ?? countryNumber(decimal[3]));
  return decimal && country ? animalTag(country, decimal[4]) : undefined;
}

function fromGroups(text: string, hints: TagHints): TagReading {
  const dotted = /^([\dA-F]{1,4})[.,]([\dA-F]+)$/.exec(text);
  if (dotted) return fromDotted(dotted[1], dotted[2], hints);
  const fields = fromFields(text.replace(/[ _:/,;-]+/g, " "), hints);
  if (fields) return fields;
  if (/^\d{2,3}([,.']\d{3})+$/.test(text)) return fromBare(text.replace(/\D/g, ""), hints);
  const joined = text.replace(/^0X/, "").replace(/[ _:-]/g, "");
  if (/^L?A\d{21,22}$/.test(joined)) return fromDigits(joined.replace(/L?A/, "1"), hints);
  if (/^\d+$/.test(joined)) {
    // Groups keep a tag from being a number, so no spreadsheet has dropped a zero from it.
    const isMistyped = joined.length < 15 || (joined.length === 16 && /^\d{3}\D/.test(text));
    return isMistyped ? wrongLength(joined.length) : fromDigits(joined, hints);
  }
  return HEX_TAG.test(joined) ? fromHex(joined, hints) : NO_TAG;
}

function fromBare(digits: string, hints: TagHints): TagReading {
  return looksRounded(digits) && !(hints.hex && digits.length === 16) ? ROUNDED : fromDigits(digits, hints);
}

/** The 16 digits of a text that can only be a hexadecimal tag, without its prefix and separators. */
export function hexDigitsOf(text: string): string | undefined {
  if (text.length < 16 || /^\D?\d+$/.test(text)) return undefined;
  const digits = text.toUpperCase().replace(/^0X|^[^\dA-F]|[ _:-]/g, "");
  return HEX_TAG.test(digits) && /[A-F]/.test(digits.slice(1)) ? digits : undefined;
}

/** Reads a tag in any spelling, and gives its 23 digits or the reason why it is not one. Files and frames pass hints. */
export function parseTag(text: string, hints: TagHints = { anyBits: true }): TagReading {
  if (/^\d+$/.test(text)) return fromBare(text, hints);
  const tidy = text.trim().toUpperCase().replace(/\s+/g, " ");
  if (/^'?\d(?:[.,]\d*E\+?|E\+)\d\d$/.test(tidy)) return ROUNDED;
  const number = /^(\d{13,})(?:[.,]0+)?$/.exec(tidy);
  if (number) return fromBare(number[1], hints);
  const isHex = hints.hex || (hints.bitOrder && HEX_TAG.test(tidy) && fitIn(tidy, hints.bitOrder) >= GOOD_FIT);
  const isPrefixed = /^\D\d{15}$/.test(tidy) && !isHex;
  const whole = isPrefixed ? NO_TAG : fromGroups(tidy, hints);
  if ("digits" in whole || /^\d/.test(tidy)) return whole;
  // The HHR Manager can put any character before a tag, so that spreadsheets keep it as text.
  const rest = tidy.slice(1).trim();
  if (/^\p{L}/u.test(tidy) && rest.length < 15) return whole;
  const unprefixed = /^\d+$/.test(rest) ? fromDigits(rest, hints) : fromGroups(rest, hints);
  return whole === NO_TAG ? unprefixed : whole;
}
