import { COUNTRIES } from "../../text/countries.generated.js";

/** The three letters of an ISO 3166 number. A tag maker's number has none. */
export function countryCode(number: number): string | undefined {
  return COUNTRIES[number]?.slice(0, 3);
}

/** In English and ASCII, and at most 25 characters: one line of font 1. */
export function countryName(number: number): string | undefined {
  return COUNTRIES[number]?.slice(4);
}
