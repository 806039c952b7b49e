// An SMS goes to the modem as a PDU in hex (3GPP 23.040), so no character of it can be taken for a command.
import type { ByteText } from "../../image/program/cursor.js";
import { digitsOf } from "../data/digits.js";
import { GSM_ESCAPE, GSM_EXTENDED, gsmSeptet } from "../rom/gsm.js";
import type { Characters } from "../screen/lcd.js";

export const SMS_CHARACTERS = 612;
const MAX_NUMBER_DIGITS = 20;
/** Septets, or UCS-2 characters, that fit a message on its own and a part of a longer one. */
const ROOM = { septets: { alone: 160, part: 153 }, ucs2: { alone: 70, part: 67 } };
const HEADER_SEPTETS = 7;

function packSeptets(septets: readonly number[], fillBits: number): number[] {
  const octets: number[] = [];
  let pending = 0;
  let bits = fillBits;
  for (const septet of septets) {
    pending |= septet << bits;
    for (bits += 7; bits >= 8; bits -= 8, pending >>= 8) octets.push(pending & 255);
  }
  return bits > 0 ? [...octets, pending] : octets;
}

function addressOctets(digits: ByteText): number[] {
  const octets = [digits.length, 0x91];
  for (let at = 0; at < digits.length; at += 2) octets.push(Number(digits[at]) | (Number(digits[at + 1] ?? 15) << 4));
  return octets;
}

/** The message being written and sent. It lies in the scratch memory, which nothing else needs meanwhile. */
export class Sms {
  private length = 0;
  private partsSent = 0;
  private reference = 0;

  constructor(
    private readonly scratch: Uint8Array,
    private readonly characters: Characters,
  ) {}

  begin(): void {
    this.length = 0;
    this.partsSent = 0;
    this.reference = (this.reference + 1) & 255;
  }

  /** Empties the scratch memory once a message is over, so that no Paste takes its text for a copied value. */
  release(): void {
    if (this.length > 0) this.scratch.fill(0);
    this.length = 0;
  }

  append(byte: number): void {
    if (this.length < SMS_CHARACTERS) this.scratch[this.length++] = byte;
  }

  /** The message in parts: of septets if the GSM alphabet has every character, else of UCS-2. */
  private split(): { parts: number[][]; ucs2: boolean } {
    const text = Array.from(this.scratch.subarray(0, this.length), (byte) => this.characters.unicode(byte) || byte);
    const septets = text.map(gsmSeptet);
    const ucs2 = septets.includes(undefined);
    const units = septets.map((septet = 0, at) =>
      ucs2 ? [text[at]] : septet & GSM_EXTENDED ? [GSM_ESCAPE, septet - GSM_EXTENDED] : [septet],
    );
    const { alone, part } = ucs2 ? ROOM.ucs2 : ROOM.septets;
    const room = units.flat().length <= alone ? alone : part;
    const parts: number[][] = [[]];
    for (const unit of units) {
      if (parts[parts.length - 1].length + unit.length > room) parts.push([]);
      parts[parts.length - 1].push(...unit);
    }
    return { parts, ucs2 };
  }

  /** The next part, without the service centre's octet. Undefined if all are sent or the number is none. */
  nextPart(number: ByteText): number[] | undefined {
    const digits = digitsOf(number);
    const { parts, ucs2 } = this.split();
    if (digits === "" || digits.length > MAX_NUMBER_DIGITS || this.partsSent >= parts.length) return undefined;
    const units = parts[this.partsSent];
    const joined = parts.length > 1;
    const header = joined ? [5, 0, 3, this.reference, parts.length, this.partsSent + 1] : [];
    const body = ucs2 ? units.flatMap((unit) => [unit >> 8, unit & 255]) : packSeptets(units, joined ? 1 : 0);
    const length = ucs2 ? header.length + body.length : (joined ? HEADER_SEPTETS : 0) + units.length;
    return [joined ? 0x41 : 0x01, 0, ...addressOctets(digits), 0, ucs2 ? 8 : 0, length, ...header, ...body];
  }

  takePdu(number: ByteText): ByteText {
    const part = this.nextPart(number);
    if (!part) return "";
    this.partsSent++;
    return [0, ...part].map((octet) => octet.toString(16).toUpperCase().padStart(2, "0")).join("");
  }
}
