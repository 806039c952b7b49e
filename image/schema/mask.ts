/** `&` takes any character, `#` digits and the decimal mark from the keypad (anything from a file), `0` and `$` digits. */
export type Box = "&" | "0" | "#" | "$";

export type MaskItem = { kind: "box"; box: Box } | { kind: "literal"; character: string } | { kind: "break" };

export interface Mask {
  items: readonly MaskItem[];
  boxes: readonly Box[];
  /** Set when the boxes are one run of digit boxes with one decimal mark inside it. */
  fixedPoint?: { whole: number; fraction: number };
  /**
   * Characters that a value may have. The manual's first worked example keeps 7 characters under the 5 boxes of
   * `000aa##_0`, so each letter between boxes gives room for one more character, which is stored but not shown.
   */
  capacity: number;
}

function isBox(character: string): character is Box {
  return "&0#$".includes(character);
}

function maskItems(text: string): MaskItem[] {
  const characters = [...text];
  const items: MaskItem[] = [];
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    if (character === "_" && at + 1 < characters.length) items.push({ kind: "literal", character: characters[++at] });
    else if (character === "/") items.push({ kind: "break" });
    else if (isBox(character)) items.push({ kind: "box", box: character });
    else items.push({ kind: "literal", character });
  }
  return items;
}

export function parseMask(text: string): Mask {
  const items = maskItems(text);
  const boxes = items.flatMap((item) => (item.kind === "box" ? [item.box] : []));
  const first = items.findIndex((item) => item.kind === "box");
  const run = items.slice(first, items.findLastIndex((item) => item.kind === "box") + 1);
  const between = run.map((item) => (item.kind === "box" ? "" : item.kind === "break" ? "/" : item.character)).join("");
  const mask: Mask = { items, boxes, capacity: boxes.length + between.replace(/[^A-Za-z]/g, "").length };
  if ((between === "." || between === ",") && !boxes.includes("&")) {
    const whole = run.findIndex((item) => item.kind === "literal");
    mask.fixedPoint = { whole, fraction: boxes.length - whole };
  }
  return mask;
}
