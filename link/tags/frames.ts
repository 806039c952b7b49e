// The lines in which readers send a tag. None has a checksum, so only its shape can tell a line from a piece of one.

import { type Stamp, stampInLine, tagsInLine } from "../../herd/files/tag-in-line.js";
import { tagDigitsProblem } from "../../image/schema/tag.js";
import { hasKnownCountry, isKnownCountry } from "../../image/schema/tag-country.js";
import { ANIMAL_FLAGS, INDUSTRIAL, parseTag, tagIdentity } from "../../image/schema/tag-text.js";

export interface TagRead {
  /** The tag's 23 digits. */
  digits: string;
  /** By the reader's clock, if it sent them. */
  date?: string;
  time?: string;
  /** Set if the reader says that the tag is half duplex. */
  hdx?: true;
}

interface Reading extends TagRead {
  /** The same characters could be a piece of a longer frame. */
  doubtful?: boolean;
}

interface Shape {
  format: FrameFormat;
  /** Matches the end of a line, since noise may come before a frame. */
  pattern: RegExp;
  read(parts: RegExpExecArray): Reading | undefined;
}

export const FRAME_FORMATS = [
  "biocontrol",
  "iso",
  "iso-time",
  "la",
  "23",
  "grouped",
  "decimal",
  "hex",
  "module",
] as const;
export type FrameFormat = (typeof FRAME_FORMATS)[number];

const STX = "\x02";
const STAMP = /^(\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])([0-5]\d)([0-5]\d)$/;
/** A reader's clock is not expected to say a year before 2005, which clears the many tags that begin with zeros. */
const FIRST_STAMP_YEAR = "05";

const isAssigned = (code: string): boolean => isKnownCountry(Number(code));
const endsLikeStamp = (text: string): boolean => STAMP.test(text.slice(-12)) && text.slice(-12) >= FIRST_STAMP_YEAR;
const fromIso = (digits: string): string => `${digits.slice(0, 7)}0${digits.slice(7)}`;

function spelled(text: string): Reading | undefined {
  // The apostrophe says that no spreadsheet has rounded it.
  const tag = parseTag(`'${text}`, {});
  return "digits" in tag ? { digits: tag.digits } : undefined;
}

/** Without STX at its start, a frame could be the end of one with a time stamp, or any other run of digits. */
function unmarked(digits: string, text: string): Reading {
  const hasPlainFlags = text.length >= 22 && text.startsWith(ANIMAL_FLAGS);
  return { digits, doubtful: !hasPlainFlags && (!hasKnownCountry(digits) || endsLikeStamp(text)) };
}

function readBioControl([, digits, , date, time]: RegExpExecArray): Reading | undefined {
  // With the date in its standard form the time has seconds, so without them the frame was cut.
  if (/^\d{4}-/.test(date) && time.length < 8) return undefined;
  return { digits, date: date.replace(/[^\d/.]/g, "-"), time: time.replace(/\D/g, ":") };
}

function stampOfDigits(digits: string): Stamp {
  const [, year, month, day, ...time] = STAMP.exec(digits) ?? [];
  return year === undefined ? {} : { date: `20${year}-${month}-${day}`, time: time.join(":") };
}

function readStampedIso([, mark, tag, stamp]: RegExpExecArray): Reading | undefined {
  const digits = fromIso(tag);
  return STAMP.test(stamp) || mark === STX || Number(stamp) === 0 ? { digits, ...stampOfDigits(stamp) } : undefined;
}

function readIso([, mark, text]: RegExpExecArray): Reading {
  const digits = fromIso(text);
  if (mark === STX) return { digits };
  const couldStart23Digits = text[7] === "0" && (isAssigned(text.slice(8, 11)) || !hasKnownCountry(digits));
  return couldStart23Digits ? { digits, doubtful: true } : unmarked(digits, text);
}

function read23Digits([, mark, digits]: RegExpExecArray): Reading {
  const couldStartIso = mark === STX && isAssigned(digits.slice(7, 10));
  const couldStart24Digits = /^0{9}/.test(digits) && isAssigned(digits.slice(9, 12));
  return couldStartIso || couldStart24Digits ? { digits, doubtful: true } : unmarked(digits, digits);
}

/** The first 15 digits of a frame that begins with its flags, in decimal or in hexadecimal, look like a tag too. */
function couldStartWithFlags(text: string): boolean {
  const hasCountryNext = isAssigned(text.slice(7, 10)) || (text[7] === "0" && isAssigned(text.slice(8, 11)));
  return text.startsWith("8000") || (/^1[01][0-3]\d00[01]/.test(text) && hasCountryNext);
}

function readDecimal([text, tag]: RegExpExecArray): Reading | undefined {
  const digits = spelled(tag)?.digits;
  // No animal has the country 000: these are the last digits of an industrial tag.
  if (!digits || tag.startsWith("000")) return undefined;
  // With a zero before them, the common codes 840 and 9xx are far likelier than Belize and a few islands.
  const couldStart16Digits = text.length === 15 && /^0(840|9)/.test(text);
  return couldStartWithFlags(text) || couldStart16Digits ? { digits, doubtful: true } : unmarked(digits, text);
}

function readHex([text]: RegExpExecArray): Reading | undefined {
  const tag = spelled(text);
  // Noise can be hexadecimal too, but seldom has the animal mark and no reserved bits.
  return tag && (/^1...00/.test(tag.digits) ? unmarked(tag.digits, text) : { ...tag, doubtful: true });
}

function readDottedHex([text, country, number]: RegExpExecArray): Reading | undefined {
  const tag = spelled(text);
  const couldBeCutDecimal = /^\d+$/.test(number) && /^\d+$/.test(country) && isAssigned(country);
  return tag && { ...tag, doubtful: couldBeCutDecimal || !hasKnownCountry(tag.digits) };
}

/** After a digit or a `|`, the same characters would be the end of something else. */
const bare = (source: string): RegExp => new RegExp(`(?<![\\d|])${source}$`);
const MARK = `(?:(${STX})|(?<![\\d|]))`;

/** The first whose pattern matches a line has it. */
const SHAPES: readonly Shape[] = [
  {
    format: "biocontrol",
    pattern: /\|(\d{23})(\D)(\d{4}\D\d\d\D\d\d|\d\d\D\d\d\D(?:\d\d){1,2})\2(\d\d\D\d\d(?:\D\d\d)?)$/,
    read: readBioControl,
  },
  { format: "la", pattern: /LA ?\d{3} ?\d{12}$/, read: ([text]) => spelled(text) },
  { format: "grouped", pattern: /A(?: \d{5} \d \d{3} |0\d{9})\d{12}$/, read: ([text]) => spelled(text) },
  { format: "grouped", pattern: bare("0?\\d{3}[ _.]\\d{12}"), read: ([text]) => spelled(text) },
  { format: "hex", pattern: /(?<![\dA-F])([0-3][\dA-F]{2})\.([\dA-F]{10})$/, read: readDottedHex },
  { format: "hex", pattern: /LA\W([0-3][\dA-F]{2})\W([\dA-F]{10})$/, read: readDottedHex },
  { format: "hex", pattern: /(?<![\dA-F|])(?:800[01][\dA-F]{12}|(?=\d*[A-F])(?!A0{5})[\dA-F]{16})$/, read: readHex },
  { format: "decimal", pattern: bare("(?:0|0{9})?(\\d{15})"), read: readDecimal },
  { format: "iso-time", pattern: new RegExp(`${MARK}(\\d{22})(\\d{12})$`), read: readStampedIso },
  { format: "iso", pattern: new RegExp(`${MARK}(\\d{22})$`), read: readIso },
  { format: "23", pattern: new RegExp(`${MARK}0?(\\d{23})$`), read: read23Digits },
];

/** The flags of a plain animal tag mark a frame's start even where other digits run into it. */
const AFTER_DIGITS = new RegExp(`(?<=\\d)${ANIMAL_FLAGS}(?:\\d{15,16}|\\d{27})$`);

export type Frame = Reading & { format: FrameFormat };

function readShape(line: string): Frame | undefined {
  for (const { format, pattern, read } of SHAPES) {
    const parts = pattern.exec(line);
    if (!parts) continue;
    const reading = read(parts);
    const isTag = reading && tagDigitsProblem(reading.digits) === undefined && Number(reading.digits.slice(7)) > 0;
    return isTag ? { ...reading, format } : undefined;
  }
  return undefined;
}

/** The frame with which a line ends, if it does. */
function frameAtEnd(line: string): Frame | undefined {
  const whole = readShape(line);
  const end = whole ? undefined : AFTER_DIGITS.exec(line);
  const recovered = end ? readShape(end[0]) : undefined;
  return whole ?? (recovered && hasKnownCountry(recovered.digits) ? recovered : undefined);
}

export interface LineReading {
  frame?: Frame;
  /** What the line holds that is not recorded. */
  problem?: string;
}

/** The bytes beyond ASCII that a line of text has, in UTF-8 or a code page. */
const ACCENT_OR_DEGREE = /(?<=[A-Za-z])[\x80-\xff]{1,2}(?=[a-z])|(?<=[g-z])[\x80-\xff]{1,2}|\xc2?\xb0(?= ?[CF]\b)/g;

/** `20260314083000` or `20260314 083000`, as a field of its own. */
function compactStamp(line: string): Stamp {
  const [, date = "", time = ""] = /(?<![\w.])20(\d{6})[T ,;\t_]?(\d{6})(?![\w.])/.exec(line) ?? [];
  return stampOfDigits(date + time);
}

/** A line is a frame, perhaps after noise, or it has a tag among other fields. */
export function readLine(line: string): LineReading {
  const found = tagsInLine(line);
  if (found.some(({ reading }) => reading === INDUSTRIAL)) return { problem: `it ${INDUSTRIAL.problem}` };
  const tags = found.flatMap(({ text, reading }) => ("digits" in reading ? [{ text, digits: reading.digits }] : []));
  const stamp = { ...compactStamp(line), ...stampInLine(line) };
  const atEnd = frameAtEnd(line);
  const differs = (digits: string): boolean => tags.some((tag) => tagIdentity(tag.digits) !== tagIdentity(digits));
  if (atEnd && !differs(atEnd.digits)) return { frame: { ...stamp, ...atEnd } };
  if (atEnd && !atEnd.doubtful) return { frame: atEnd, problem: "only the last tag of this line is recorded" };
  // Digits among binary bytes are no line of fields, and a BioControl frame that did not match at the end was cut.
  if (tags.length === 0 || /.[^\t -~]|\|\d{23}/s.test(line.replace(ACCENT_OR_DEGREE, ""))) return {};
  const [{ text, digits }] = tags;
  if (differs(digits)) return { problem: "it has more than one tag" };
  const own = readShape(text.toUpperCase());
  return {
    frame: {
      ...stamp,
      ...(own?.digits === digits ? own : { digits, format: text.startsWith("LA") ? "la" : "grouped" }),
    },
  };
}

/** Whether more characters could make a frame another tag, or give it a time stamp. */
export function mayContinue(line: string, { format, digits }: Frame): boolean {
  if (format === "23") return isAssigned(digits.slice(7, 10));
  return format === "iso" || (format !== "iso-time" && new RegExp(`${STX}[\\dA-F]+$`).test(line));
}
