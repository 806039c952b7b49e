// The numbers of docs/transfer.md. Everything is little-endian.
import { PAGE_BYTES } from "../../image/store/api.js";

export const PROTOCOL_VERSION = 1;

/** Begins and ends a frame. It is no text, so a scale's listener drops the line that it falls in. */
export const FLAG = 0xc0;
export const ESCAPE = 0xdb;
export const ESCAPE_MASK = 0x20;
/** The two above, and all that ends a line for a scale, a modem or a PC that listens for tags. */
export const ESCAPED = [FLAG, ESCAPE, 0x03, 0x0a, 0x0d, 0x5d] as const;

/** A frame's first byte is a command, four bits that the PC chooses, and in a reply the top bit. An address follows. */
export const HEAD = { command: 7, turnShift: 3, turns: 16, reply: 0x80, bytes: 4 } as const;
export const Command = { hello: 0, bye: 1, write: 2, note: 3, read: 4, sum: 5, pageSums: 6 } as const;

/** Of an address or a length. */
export const NUMBER_BYTES = 3;
export const CHECK_BYTES = 4;
export const CHECK_START = 0xffff;
export const PIN_BYTES = 4;
export const HELLO_BYTES = HEAD.bytes + PIN_BYTES + CHECK_BYTES;
export const REQUEST_BYTES = HEAD.bytes + PAGE_BYTES + CHECK_BYTES;

/** The reply to `hello`. It is empty if the PIN is wrong. */
export const IDENTITY = { protocol: 0, format: 1, fault: 2, memory: 3, bytes: 7 } as const;

/** What the reader must do after a byte or a silence. `bye` names one of the verdicts in its address. */
export const Outcome = { redraw: 1, restart: 2, equal: 4, unequal: 8, missedScale: 16 } as const;

export const SESSION_MS = 5000;
/** How long a wrong PIN leaves the reader deaf, so that trying them all takes hours. */
export const PENALTY_MS = 2000;
