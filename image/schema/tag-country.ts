// The country code of a tag: an ISO 3166 number, or from 900 on a tag maker's.
import { COUNTRIES } from "../../text/countries.generated.js";

const FIRST_MAKER = 900;
const LAST_MAKER = 999;

export const isKnownCountry = (code: number): boolean =>
  (code >= FIRST_MAKER && code <= LAST_MAKER) || COUNTRIES[code] !== undefined;

/** Of a tag's 23 digits. */
export const hasKnownCountry = (digits: string): boolean => isKnownCountry(Number(digits.slice(7, 11)));

/** The number of a three-letter code such as FRA. */
export function countryNumber(letters: string): string | undefined {
  return Object.entries(COUNTRIES).find(([, entry]) => entry?.startsWith(`${letters} `))?.[0];
}
