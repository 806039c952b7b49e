// Constants of the program's format that the compiler and every VM share.

/** In the order in which they follow the directory. All but the last two are lists of entries. */
export const SECTIONS = ["columns", "globals", "messages", "warnings", "keys", "glyphs", "code"] as const;
export type Section = (typeof SECTIONS)[number];

/** Routines that the VM calls of itself: the start screen, the main menu, and the first steps for any tag. */
export const ENTRY_POINTS = ["start", "menu", "tag"] as const;
export type EntryPoint = (typeof ENTRY_POINTS)[number];

/** In the order in which they run, and in which the directory holds their savings. */
export const OPTIMIZER_PASSES = [
  "dead macros",
  "dead strings and messages",
  "constant folding",
  "short operands",
  "shared screen fragments",
  "shared strings",
] as const;
export type OptimizerPass = (typeof OPTIMIZER_PASSES)[number];

/** The directory's first byte: the charset in its low bits (0–3 are Windows 1250–1253), and a flag. */
export const CHARSET_BITS = 7;
export const OWN_CHARSET = 4;
export const SYNCHRONIZED = 8;
/** With OWN_CHARSET, a byte without a glyph of its own is drawn as in Windows 1252. */
export const OWN_CHARSET_BASE = 2;

export const GLYPH_SIZE = 12;
/** Its byte, its Unicode number, and a word for each column. */
export const GLYPH_BYTES = 3 + 2 * GLYPH_SIZE;

/** The most that the register A holds, and so the most of any text that a VM takes in. No LCD line is longer. */
export const TEXT_BYTES = 48;
export const MAX_FORMAT_LENGTH = 24;
export const MAX_MASK_LENGTH = 48;
export const MAX_RECORD_ALLOWANCE = 4096;
export const MAX_LIST_ENTRIES = 127;
export const MAX_GLYPHS = 255;

/** A column entry's key: its type's place in COLUMN_TYPES in the low four bits, then these. */
export const ColumnFlag = { type: 15, uniqueShift: 4, editable: 64, nullable: 128 } as const;

/** An option is one byte, its value times this plus its length, and then its text. */
export const OPTION_RADIX = 11;

/** Set in a global's key when its entry holds the offset of a variable, not the text. */
export const GLOBAL_IS_VARIABLE = 128;
export const GLOBAL_BYTES = 23;
export const FILTER_GLOBAL = 99;

/** The second byte of a message or a warning. The first is seconds (low four bits) and beeps. */
export const NoticeFlag = { red: 1, green: 2, ownSignals: 4 } as const;
export const WARNING_SECONDS = 2;
export const MESSAGE_SECONDS = 3;

/** Variables hold text, padded with zeros. A program that has any starts them with these settings. */
export const SETTINGS = {
  rs232On: { offset: 0, length: 1 },
  rs232Speed: { offset: 1, length: 1 },
  rs232DataBits: { offset: 2, length: 1 },
  rs232Parity: { offset: 3, length: 1 },
  rs232StopBits: { offset: 4, length: 1 },
  gsmOn: { offset: 5, length: 1 },
  bluetoothOn: { offset: 6, length: 1 },
  bluetoothAuto: { offset: 7, length: 1 },
  bluetoothName: { offset: 8, length: 12 },
  bluetoothPin: { offset: 20, length: 4 },
  bluetoothAddress: { offset: 24, length: 12 },
  simPin: { offset: 36, length: 8 },
  pin: { offset: 44, length: 4 },
  sleepMinutes: { offset: 48, length: 3 },
} as const;
export type Setting = keyof typeof SETTINGS;
/** What the builder starts these settings with, and what the loader uses where there are none. */
export const BLUETOOTH_DEFAULTS = { bluetoothName: "HHR3000", bluetoothPin: "1234" } as const;
export const SETTINGS_BYTES = 51;

export interface Variable {
  offset: number;
  length: number;
}
