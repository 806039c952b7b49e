// The spellings of a number: a decimal comma or point, and thousands separators.

export type DecimalMark = "." | ",";

/** Without leading zeros in `whole` or trailing zeros in `fraction`. */
export interface Decimal {
  whole: string;
  fraction: string;
}

const PLAIN = /^\+?(?=[.,]?\d)(\d*)(?:([.,])(\d*))?$/;
const GROUPED = /^\+?([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?$/;

/** `1,234` is a little over one in Germany and over a thousand in Britain. */
export function isAmbiguousNumber(text: string): boolean {
  return /^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** The decimal mark that a number proves its column to use, if it does. */
export function provenDecimalMark(text: string): DecimalMark | undefined {
  if (isAmbiguousNumber(text)) return undefined;
  return (PLAIN.exec(text)?.[2] ?? GROUPED.exec(text)?.[3]) as DecimalMark | undefined;
}

/** `mark` settles an ambiguous number, and only that. */
export function parseDecimal(text: string, mark: DecimalMark): Decimal | undefined {
  const plain = isAmbiguousNumber(text) && !text.includes(mark) ? null : PLAIN.exec(text);
  const match = plain ?? GROUPED.exec(text);
  if (!match) return undefined;
  const whole = plain ? match[1] : match[1].replace(/\D/g, "");
  return { whole: whole.replace(/^0+/, "") || "0", fraction: (match.at(-1) ?? "").replace(/0+$/, "") };
}

/** `4.55E+01` as plain digits, if it shows at least these decimals. With fewer, digits may have been rounded away. */
export function withoutExponent(text: string, decimals: number): string | undefined {
  const [, first, rest = "", exponent] = /^(\d)(?:[.,](\d+))?E([+-]?\d\d?)$/i.exec(text) ?? [];
  const places = rest.length - Number(exponent);
  if (first === undefined || places < decimals) return undefined;
  const digits = (first + rest).padStart(places + 1, "0");
  // Four more zeros keep three decimals from looking like a thousand.
  return `${digits.slice(0, -places)}.${digits.slice(-places)}0000`;
}
