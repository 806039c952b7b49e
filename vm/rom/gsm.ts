// The default alphabet of SMS and its extension table (GSM 03.38).

export const GSM_ESCAPE = 0x1b;
/** Marks a septet of the extension table, which is sent after GSM_ESCAPE. */
export const GSM_EXTENDED = 0x80;

const DEFAULT_ALPHABET =
  "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ" +
  " !\"#¤%&'()*+,-./0123456789:;<=>?" +
  "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§" +
  "¿abcdefghijklmnopqrstuvwxyzäöñüà";
const EXTENSION = {
  "\f": 0x0a,
  "^": 0x14,
  "{": 0x28,
  "}": 0x29,
  "\\": 0x2f,
  "[": 0x3c,
  "~": 0x3d,
  "]": 0x3e,
  "|": 0x40,
  "€": 0x65,
};

const SEPTETS = new Map<number, number>();
for (const [septet, character] of [...DEFAULT_ALPHABET].entries()) {
  if (septet !== GSM_ESCAPE) SEPTETS.set(character.charCodeAt(0), septet);
}
for (const [character, septet] of Object.entries(EXTENSION)) {
  SEPTETS.set(character.charCodeAt(0), GSM_EXTENDED | septet);
}

/** A septet, with GSM_EXTENDED added where it needs the escape; undefined if the text must go as UCS-2. */
export function gsmSeptet(unicode: number): number | undefined {
  return SEPTETS.get(unicode);
}
