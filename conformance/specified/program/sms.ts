// A message as PDUs. The expected ones are packed here, from the specification.
import { bitsOf, bytesOf, packBits } from "../kit/bytes.js";
import type { Cases, SpecifiedCase } from "../kit/case.js";
import { settings } from "../samples.js";

const hex = (bytes: readonly number[]): string => Buffer.from(bytes).toString("hex").toUpperCase();
const repeated = (code: number, count: number): number[] => Array(count).fill(code);
const [A, ESCAPE, EURO] = [0x61, 0x1b, 0x65];

/** To the number 123. A part's text starts at the next whole septet after its header. */
function pdu(
  units: readonly number[],
  isUcs2: boolean,
  part?: [reference: number, parts: number, number: number],
): string {
  const header = part ? [5, 0, 3, ...part] : [];
  const septets = [...(part ? [0] : []), ...units.flatMap((unit) => bitsOf(unit, 7))];
  const data = [...header, ...(isUcs2 ? units.flatMap((unit) => [unit >> 8, unit & 255]) : packBits(septets))];
  const length = isUcs2 ? data.length : units.length + (part ? 7 : 0);
  return hex([0, part ? 0x41 : 1, 0, 3, 0x91, 0x21, 0xf3, 0, isUcs2 ? 8 : 0, length, ...data]);
}

function sending(message: string, pdus: readonly string[], more: SpecifiedCase = {}): SpecifiedCase {
  const pieces = message.match(/.{1,200}/gs) ?? [];
  return {
    variables: settings({ gsm: "1" }),
    onRead: `SINK sms; ${pieces.map((piece) => `SEND '${piece}'`).join(";")}; SINK usb
      part: TEXT '+12 3'; SMS length; CALL @out; RETURN unless; TEXT '123'; SMS pdu; JUMP always @part`,
    steps: ["read", { gsm: pdus.join(""), usb: `${pdus.map((part) => `${part.length / 2 - 1}+ `).join("")}- ` }],
    ...more,
  };
}

const inParts = (parts: number[][], isUcs2 = false, reference = 1): string[] =>
  parts.map((units, at) => pdu(units, isUcs2, [reference, parts.length, at + 1]));

export const SMS: Cases = {
  "a short message is packed in septets": sending("hellohello", ["000100039121F300000AE8329BFD4697D9EC37"]),
  "the GSM alphabet has its own codes, and escapes": sending("@ ~\x80\n\xe0", [
    pdu([0, 0x20, ESCAPE, 0x3d, ESCAPE, EURO, 10, 0x7f], false),
  ]),
  "an empty message is still sent": sending("", [pdu([], false)]),
  "160 septets fit one message": sending("a".repeat(160), [pdu(repeated(A, 160), false)]),
  "161 septets go in parts of 153": sending("a".repeat(161), inParts([repeated(A, 153), repeated(A, 8)])),
  "an escape stays with its character": sending(
    `${"a".repeat(152)}\x80${"a".repeat(152)}`,
    inParts([repeated(A, 152), [ESCAPE, EURO, ...repeated(A, 151)], [A]]),
  ),
  "a message is its first 612 bytes": sending("a".repeat(613), inParts(Array(4).fill(repeated(A, 153)))),
  "70 characters of UCS-2 fit one message": sending(`\x8a\x80${"a".repeat(68)}`, [
    pdu([0x160, 0x20ac, ...repeated(A, 68)], true),
  ]),
  "71 characters of UCS-2 go in parts of 67": sending(
    `${"a".repeat(70)}\x81`,
    inParts([repeated(A, 67), [A, A, A, 0x81]], true),
  ),
  ...Object.fromEntries(
    ["\x1f", "\x7f", "`"].map((character) => [
      `byte ${character.charCodeAt(0)} is not in the GSM alphabet`,
      sending(character, [pdu(bytesOf(character), true)]),
    ]),
  ),
  "each message has the next reference": sending(
    "a".repeat(161),
    inParts([repeated(A, 153), repeated(A, 8)], false, 2),
    {
      setUp: "SINK sms; SEND 'earlier'",
    },
  ),
  "the image's own characters go into a message as their Unicode numbers": {
    ...sending("", []),
    charset: 4,
    glyphs: [[0x80, 0x7f8a]],
    onRead: "SINK sms; TEXT '\x80\xe9'; EMIT; TEXT '123'; SMS pdu",
    steps: ["read", { gsm: pdu([0x7f8a, 0xe9], true) }],
  },
  "the number has 1 to 20 digits": {
    variables: settings({ gsm: "1" }),
    setUp: "SINK sms; SINK usb",
    results: [
      ["TEXT '+'; SMS length", "-"],
      ["TEXT '1'; SMS length", "8+"],
      [`TEXT '${"1".repeat(21)}'; SMS length`, "-"],
      ["TEXT '12345678901234567890'; SMS pdu; SMS length", "-"],
    ],
    steps: [{ gsm: "000100149121436587092143658709000000" }],
  },
};
