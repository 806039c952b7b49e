import { ACTIONS } from "./actions.js";
import { EDITING } from "./editing.js";
import { ICONS } from "./icons.js";
import { KEYBOARD } from "./keyboard.js";
import { RIGHT_ANIMAL } from "./right-animal.js";
import { RULINGS } from "./rulings.js";
import type { Case } from "./sample.js";
import { SECTIONS } from "./sections.js";
import { SETTINGS } from "./settings.js";
import { PICTURES, SHOWING } from "./showing.js";

/** By the function that each is about. */
export const FUNCTION_CASES: Record<string, Case> = {
  ...SHOWING,
  ...PICTURES,
  ...EDITING,
  ...ICONS,
  ...SETTINGS,
  ...ACTIONS,
};

export const ALL_CASES: Record<string, Case> = {
  ...FUNCTION_CASES,
  ...SECTIONS,
  ...RIGHT_ANIMAL,
  ...RULINGS,
  ...Object.fromEntries(Object.entries(KEYBOARD).map(([name, example]) => [`KEYBOARD ${name}`, example])),
};
