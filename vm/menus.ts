import { asText, type ByteText } from "../image/program/cursor.js";
import { decodeInstruction } from "../image/program/instruction.js";
import type { Program } from "../image/program/program.js";
import { MENU_ITEMS } from "./screen/menu.js";

export const MENU_DEPTH = 5;
export const MENU_LABEL_BYTES = 12;

export interface MenuItem {
  label: ByteText;
  address: number;
}

/** The ITEMs from this address on. A routine that sets up a macro has none. */
export function menuItems(program: Program, address: number): MenuItem[] {
  const items: MenuItem[] = [];
  for (let at = address; items.length < MENU_ITEMS; ) {
    const { name, text, numbers, next } = decodeInstruction(program, at);
    if (name !== "ITEM") break;
    items.push({ label: asText(text, MENU_LABEL_BYTES), address: numbers[0] });
    at = next;
  }
  return items;
}
