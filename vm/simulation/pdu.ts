// Reads an SMS-SUBMIT PDU (3GPP 23.040), as a modem and the network would.
import { GSM_ESCAPE, GSM_EXTENDED, gsmSeptet } from "../rom/gsm.js";

/** The euro sign is the last character of the GSM alphabet. */
const LAST_CHARACTER = 0x20ac;

export interface SmsPart {
  number: string;
  text: string;
  /** Its place among the parts of a longer message, from 1, and their number. */
  index: number;
  total: number;
}

let alphabet: Map<number | undefined, string> | undefined;

function septetText(data: readonly number[], first: number, count: number): string {
  alphabet ??= new Map(
    Array.from({ length: LAST_CHARACTER + 1 }, (_, code) => [gsmSeptet(code), String.fromCharCode(code)]),
  );
  let text = "";
  let table = 0;
  for (let at = first; at < count; at++) {
    const octet = (7 * at) >> 3;
    const septet = ((data[octet] | ((data[octet + 1] ?? 0) << 8)) >> ((7 * at) & 7)) & 127;
    if (septet !== GSM_ESCAPE) text += alphabet.get(septet | table) ?? "\ufffd";
    table = septet === GSM_ESCAPE ? GSM_EXTENDED : 0;
  }
  return text;
}

function ucs2Text(data: readonly number[], first: number): string {
  let text = "";
  for (let at = first; at < data.length; at += 2) text += String.fromCharCode((data[at] << 8) | data[at + 1]);
  return text;
}

/** Undefined unless it is well formed, and has `length` octets after the service centre's. */
export function readPdu(hex: string, length: number): SmsPart | undefined {
  if (!/^00([0-9A-F]{2})+$/.test(hex) || hex.length !== 2 + 2 * length) return undefined;
  const [, first, , digits, , ...rest] = (hex.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
  const address = rest.splice(0, Math.ceil(digits / 2));
  const [, coding, units, ...data] = rest;
  const ucs2 = coding === 8;
  if ((first & 3) !== 1 || data.length > 140 || data.length !== (ucs2 ? units : Math.ceil((7 * units) / 8)))
    return undefined;
  const headerOctets = first & 0x40 ? data[0] + 1 : 0;
  return {
    number: address
      .flatMap((octet) => [octet & 15, octet >> 4])
      .slice(0, digits)
      .join(""),
    text: ucs2 ? ucs2Text(data, headerOctets) : septetText(data, Math.ceil((8 * headerOctets) / 7), units),
    index: headerOctets > 0 ? data[5] : 1,
    total: headerOctets > 0 ? data[4] : 1,
  };
}
