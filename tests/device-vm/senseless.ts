// Programs that pass the verifier, but in which every routine is instructions drawn at random.
import { Writer } from "../../compiler/emit/writer.js";
import type { Dice } from "../../device/conform/generate/dice.js";
import { firstByte } from "../../device/conform/generate/instructions.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { fromByteText } from "../../image/program/cursor.js";
import { SETTINGS_BYTES } from "../../image/program/layout.js";
import { HOOKS, OP_NAMES, OPCODES, type OpName, operandLimit, packPlace } from "../../image/program/opcodes.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { Key, Line } from "../../vm/port.js";
import { projectWithCode } from "../bytecode/support.js";

/** Each routine has this many bytes, so that its address is known before it is written. */
const ROUTINE_BYTES = 200;
const [SCREENS, ACTIONS, COLUMNS] = [2, 8, 11];
const TEXTS = [
  ...["", "0", "1", "5", "7", "99", "255", "982", "0826", "09.90", "9,9", ".", "A09", "F", "4477009001", "11"],
  ...["29/02/2024", "29022100", "235959", "10000000982000000000011", "19999999999999999999999", "8000f5800000000C"],
  ...["yyyy-mm-dd hh", "###.#", "00,00kg", "&&&&&&", "$$_$/&#_", "\x0cM\x17F\x2dtoo long", "a\0b\nc/d e", "{€}\xe9"],
];
const ALPHABETS = ["0199.,", "&0#$_/.", "ab /\n\0\xff"];
const SERIAL = [
  "[12.50]",
  "[U3]",
  "u 1\r",
  " 007,0 kg\n",
  "- 5\r",
  "1 2\r",
  "OK\r",
  "> ",
  "+CMS ERROR: 3\r",
  "+x\rOK\n",
];

const actionAddress = (dice: Dice): number => ROUTINE_BYTES * (1 + SCREENS + dice.below(ACTIONS));

function writeInstruction(code: Writer, dice: Dice, name: OpName): void {
  const { modes, operands } = OPCODES[name];
  code.byte(firstByte(name, dice.below(modes.length)));
  for (const kind of operands) {
    if (kind === "text")
      code.text(dice.percent(70) ? dice.pick(TEXTS) : dice.text(dice.pick(ALPHABETS), dice.edgy(0, 50)), false);
    else if (kind === "number") code.number(dice.edgy(0, SETTINGS_BYTES + 20));
    else if (kind === "column") code.byte(dice.below(COLUMNS));
    else if (kind === "address") code.number(actionAddress(dice));
    else if (kind === "place") code.word(packPlace(dice.edgy(0, 127), dice.edgy(0, 63), dice.below(6)));
    else if (kind !== "jump") code.byte(dice.edgy(0, Math.min(operandLimit(kind), dice.pick([3, 8, 30, 256])) - 1));
  }
}

function routine(dice: Dice, during: "drawing" | "acting"): number[] {
  const rare = ["RETURN", "CALL", "JUMP", "ABORT", "EACH", "ON"];
  const names = OP_NAMES.filter((name) => [during, "any"].includes(OPCODES[name].during) && !rare.includes(name));
  const code = new Writer();
  for (let left = dice.between(2, 20); left > 0 && code.bytes.length < ROUTINE_BYTES - 120; left--) {
    if (dice.percent(30)) writeInstruction(code, dice, "TEXT");
    const isLoop = during === "acting" && dice.percent(3);
    if (isLoop) code.byte(firstByte("EACH", dice.below(2)), 2 * 2);
    const start = code.bytes.length;
    const usual = during === "drawing" && dice.percent(25) ? "INPUT" : dice.pick(names);
    writeInstruction(code, dice, during === "acting" && dice.percent(2) ? dice.pick(["ABORT", "RETURN"]) : usual);
    if (isLoop) code.byte(firstByte("EACH", 2)).number(2 * (code.bytes.length - 1 - start) + 1);
    // What an instruction leaves in A and in the flag must show.
    if (during === "drawing") writeInstruction(code, dice, "DRAW");
    else code.byte(firstByte("JUMP", 1), 2 * 3, firstByte("EMIT", 0), firstByte("EMIT", 0));
  }
  return code.bytes;
}

export function senselessEeprom(dice: Dice): Uint8Array {
  const setUp = new Writer();
  const hook = (name: (typeof HOOKS)[number], address: number) =>
    setUp.byte(firstByte("ON", 0), HOOKS.indexOf(name)).number(address);
  for (let screen = 1; screen <= SCREENS; screen++) hook("screen", screen * ROUTINE_BYTES);
  hook(dice.pick(["readTag", "readTags", "readKey"]), actionAddress(dice));
  hook("leave", actionAddress(dice));
  const others = Array.from({ length: SCREENS + ACTIONS }, (_, at) =>
    routine(dice, at < SCREENS ? "drawing" : "acting"),
  );
  // The rest of each is zeros, and so RETURNs.
  const code = [setUp.bytes, ...others].flatMap((bytes) => [
    ...bytes,
    ...new Array(ROUTINE_BYTES - bytes.length).fill(0),
  ]);
  const variables = new Uint8Array(SETTINGS_BYTES + 40);
  variables.set(fromByteText("173201"));
  return loadImage(packImage({ ...projectWithCode(code), variables })).bytes;
}

export function strayEvents(dice: Dice, count: number): ReaderEvent[] {
  const key = (key: number, long = false): ReaderEvent => ({ kind: "key", key, long });
  const serial = (line: number): ReaderEvent => ({ kind: "serial", line, bytes: fromByteText(dice.pick(SERIAL)) });
  const next = (): ReaderEvent =>
    dice.weighted<() => ReaderEvent>([
      [8, () => key(Key.enter)],
      [4, () => key(dice.pick([Key.up, Key.down]))],
      [4, () => key(Key.read)],
      [4, () => key(Key.zero + dice.pick([0, 2, 2, 2, 9]))],
      [3, () => key(dice.below(16), dice.percent(40))],
      [
        3,
        () => ({ kind: "tag", tag: Uint8Array.of(128, 0, 245, 128, 0, 0, 0, 11 + dice.below(3)), halfDuplex: false }),
      ],
      [3, () => serial(dice.pick([Line.rs232, Line.gsm]))],
      [1, () => ({ kind: "wait", milliseconds: dice.pick([1, 500, 2000, 30_000, 200_000]) })],
    ])();
  return [{ kind: "power" }, key(Key.enter), ...Array.from({ length: count }, next)];
}
