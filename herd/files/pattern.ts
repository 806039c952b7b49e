// The HEADER's date and time formats, as `dd/mm/yyyy` and `hh:mm:ss`.

export const DATE_FIELDS = /yyyy|yy|dd|mm/gi;
export const TIME_FIELDS = /hh|mm|ss/gi;

export const padded = (value: number | string, width = 2): string => String(value).padStart(width, "0");

/** The first letters of a format's fields, in order: `dmy`. */
export function fieldOrder(format: string, fields: RegExp): string {
  return (format.match(fields) ?? []).map((field) => field[0].toLowerCase()).join("");
}

/** Matches what a format writes, with a group for each field. A year may always be written in full. */
export function formatPattern(format: string, fields: RegExp): RegExp {
  const groups: Record<string, string> = { yyyy: "(\\d{4})", yy: "(\\d{4}|\\d\\d)" };
  const literal = format.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replace(fields, (field) => groups[field.toLowerCase()] ?? "(\\d\\d)")}$`);
}
