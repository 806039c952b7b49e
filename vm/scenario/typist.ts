// The `type` step: the presses that enter a text.

import { type ByteText, fromByteText, toByteText } from "../../image/program/cursor.js";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { digitsOf, isDecimalMark, isDigit } from "../data/digits.js";
import { boxHolds, maskSteps } from "../data/masks.js";
import { Choosing } from "../dialogs/choosing.js";
import { Picking } from "../dialogs/picking.js";
import { digitKeyOf, TAP_MS, Typing } from "../dialogs/typing.js";
import { Key } from "../port.js";
import type { Workbench } from "../simulation/workbench.js";
import { applicationOf, pressFor, startEntry } from "./keys.js";
import { StepError } from "./steps.js";

const MOST_OPTIONS = 20;
const TAG_NUMBER_DIGITS = 12;

/** A whole tag may be spelled in any way, and any other text with or without the mask's own characters. */
function charactersToEnter({ rules, boxes }: Typing, text: ByteText): ByteText {
  if (rules.bare) {
    const tag = digitsOf(text).length > TAG_NUMBER_DIGITS ? parseTag(text) : undefined;
    if (!tag || !("digits" in tag)) return text.replaceAll(" ", "");
    return boxes.includes("&") ? tagToHex(tagFromDigits(tag.digits)) : tag.digits;
  }
  const typable = (character: string, at: number): boolean =>
    boxHolds(boxes[at], character) && (boxes[at] !== "#" || isDigit(character) || isDecimalMark(character));
  if (rules.fraction === 0 && text.length <= boxes.length && [...text].every(typable)) return text;
  const literals = [...maskSteps(rules.mask)].flatMap(({ box, character }) => (box ? [] : [character]));
  const onlyDigits = rules.fraction === 0 && /^[0$]+$/.test(boxes);
  const isLiteral = (character: string): boolean =>
    !isDigit(character) &&
    (literals.includes(character) || (onlyDigits && literals.length > 0 && "./-:".includes(character)));
  return [...text]
    .filter((character) => !isLiteral(character) || (rules.fraction > 0 && isDecimalMark(character)))
    .join("");
}

export function clearEntry(bench: Workbench, typing: Typing): void {
  if (typing.text === "" || pressFor(bench, "editing", "Clear_Field")) return;
  while (typing.caret > 0 && pressFor(bench, "editing", "Back_Space"));
}

export function enterCharacter(bench: Workbench, typing: Typing, character: string): boolean {
  const at = typing.selected ? 0 : typing.caret;
  const entered = (wanted: string): boolean =>
    typing.caret === at + 1 && !typing.selected && typing.text[at] === wanted;
  const anyCharacter = typing.rules.fraction === 0 && typing.boxes[at] === "&";
  if (isDecimalMark(character) && !anyCharacter) {
    if (typing.selected) clearEntry(bench, typing);
    if (typing.timer.running) bench.wait(TAP_MS);
    if (typing.caret < typing.text.length || !pressFor(bench, "editing", "Next_Char")) bench.press(Key.zero, true);
    return entered(typing.rules.decimalPoint);
  }
  if (!isDigit(character) && !anyCharacter) return false;
  const digit = digitKeyOf(character.charCodeAt(0));
  const sameKey = typing.timer.running && digitKeyOf(typing.text.charCodeAt(at - 1)) === digit;
  if (sameKey && !pressFor(bench, "editing", "Next_Char")) bench.wait(TAP_MS);
  bench.press(Key.zero + digit);
  for (let taps = 0; taps < 256 && typing.caret === at + 1 && typing.timer.running && !entered(character); taps++)
    bench.press(Key.zero + digit);
  return entered(character);
}

function typeInto(bench: Workbench, typing: Typing, text: ByteText, fromScratch: boolean): void {
  if (text === "" || (fromScratch && !typing.selected)) clearEntry(bench, typing);
  for (const character of charactersToEnter(typing, text)) {
    if (enterCharacter(bench, typing, character)) continue;
    const shown = bench.simulator.charset.decode(fromByteText(character));
    throw new StepError(`the field does not take "${shown}" here`, "the text must fit the field's mask");
  }
}

function choose(bench: Workbench, choosing: Choosing, text: ByteText): void {
  if (text === "") {
    pressFor(bench, "editing", "Clear_Field", "Back_Space");
    return;
  }
  const { options } = choosing;
  const byText = options.findIndex((option) => option.text === text);
  const index =
    byText >= 0 || choosing.answersWith === "text"
      ? byText
      : options.findIndex(({ value }) => String(value - 1) === text);
  if (index < 0) {
    const names = options.map((option) => `"${bench.simulator.charset.decode(fromByteText(option.text))}"`);
    throw new StepError("the field has no such choice", `it has ${names.join(", ")}`);
  }
  for (let presses = 0; presses < options.length && choosing.index !== index; presses++)
    if (!pressFor(bench, "editing", "Next_Char", "Prev_Char", "Put_Key")) bench.press(Key.up);
}

/** A field that stores at each press, and opens no entry, is pressed until it shows the text. */
function openEntry(bench: Workbench, text: ByteText): void {
  const { macro } = applicationOf(bench);
  const first = macro.focused;
  if (!first) throw new StepError("the cursor is on no field");
  if (first.role === "icon" || first.role === "confirmIcon")
    throw new StepError("the cursor is on an icon, not on a field");
  for (let presses = 0; presses <= MOST_OPTIONS; presses++) {
    const before: ByteText | undefined = macro.focused?.text;
    if (!startEntry(bench)) throw new StepError("the KEYBOARD section has no key that starts an entry");
    // A field that refuses has said so on the LCD, which the scenario may well expect.
    if (macro.dialog || macro.focused?.text === text || macro.focused?.text === before) return;
  }
  throw new StepError("the field has no such choice");
}

export function typeText(bench: Workbench, unicode: string): void {
  const { charset } = bench.simulator;
  const missing = charset.firstMissing(unicode);
  if (missing !== undefined) throw new StepError(`the image's character set has no "${missing}"`);
  const text = toByteText(charset.encode(unicode));
  const { mode, macro, pinEntry } = applicationOf(bench);
  if (mode !== "macro" && !pinEntry)
    throw new StepError("no field is on the LCD", "open a macro with the menu step first");
  const fromScratch = !pinEntry && !macro.dialog?.replacesField;
  if (fromScratch && !macro.dialog) openEntry(bench, text);
  else if (macro.dialog instanceof Picking) bench.press(Key.zero);
  const dialog = pinEntry ?? macro.dialog;
  if (dialog instanceof Typing) typeInto(bench, dialog, text, fromScratch);
  else if (dialog instanceof Choosing) choose(bench, dialog, text);
  else if (dialog) throw new StepError("the reader is waiting for an answer, not for an entry");
}
