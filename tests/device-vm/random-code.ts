// Programs that pass the verifier, but in which every routine is instructions drawn at random.
import { Writer } from "../../compiler/emit/writer.js";
import { firstByte } from "../../conformance/generate/instructions.js";
import type { Random } from "../../conformance/generate/random.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { fromByteText } from "../../image/program/cursor.js";
import { SETTINGS_BYTES } from "../../image/program/layout.js";
import { HOOKS, OP_NAMES, OPCODES, type OpName, operandLimit, packPlace } from "../../image/program/opcodes.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { Key, Line } from "../../vm/port.js";
import { projectWithCode } from "../bytecode/raw-code.js";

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

const actionAddress = (random: Random): number => ROUTINE_BYTES * (1 + SCREENS + random.below(ACTIONS));

function writeInstruction(code: Writer, random: Random, name: OpName): void {
  const { modes, operands } = OPCODES[name];
  code.byte(firstByte(name, random.below(modes.length)));
  for (const kind of operands) {
    if (kind === "text")
      code.text(
        random.percent(70) ? random.pick(TEXTS) : random.text(random.pick(ALPHABETS), random.edgy(0, 50)),
        false,
      );
    else if (kind === "number") code.number(random.edgy(0, SETTINGS_BYTES + 20));
    else if (kind === "column") code.byte(random.below(COLUMNS));
    else if (kind === "address") code.number(actionAddress(random));
    else if (kind === "place") code.word(packPlace(random.edgy(0, 127), random.edgy(0, 63), random.below(6)));
    else if (kind !== "jump") code.byte(random.edgy(0, Math.min(operandLimit(kind), random.pick([3, 8, 30, 256])) - 1));
  }
}

function routine(random: Random, during: "drawing" | "acting"): number[] {
  const rare = ["RETURN", "CALL", "JUMP", "ABORT", "EACH", "ON"];
  const names = OP_NAMES.filter((name) => [during, "any"].includes(OPCODES[name].during) && !rare.includes(name));
  const code = new Writer();
  for (let left = random.between(2, 20); left > 0 && code.bytes.length < ROUTINE_BYTES - 120; left--) {
    if (random.percent(30)) writeInstruction(code, random, "TEXT");
    const isLoop = during === "acting" && random.percent(3);
    if (isLoop) code.byte(firstByte("EACH", random.below(2)), 2 * 2);
    const start = code.bytes.length;
    const usual = during === "drawing" && random.percent(25) ? "INPUT" : random.pick(names);
    writeInstruction(code, random, during === "acting" && random.percent(2) ? random.pick(["ABORT", "RETURN"]) : usual);
    if (isLoop) code.byte(firstByte("EACH", 2)).number(2 * (code.bytes.length - 1 - start) + 1);
    // What an instruction leaves in A and in the flag must show.
    if (during === "drawing") writeInstruction(code, random, "DRAW");
    else code.byte(firstByte("JUMP", 1), 2 * 3, firstByte("EMIT", 0), firstByte("EMIT", 0));
  }
  return code.bytes;
}

export function randomCodeEeprom(random: Random): Uint8Array {
  const setUp = new Writer();
  const hook = (name: (typeof HOOKS)[number], address: number) =>
    setUp.byte(firstByte("ON", 0), HOOKS.indexOf(name)).number(address);
  for (let screen = 1; screen <= SCREENS; screen++) hook("screen", screen * ROUTINE_BYTES);
  hook(random.pick(["readTag", "readTags", "readKey"]), actionAddress(random));
  hook("leave", actionAddress(random));
  const others = Array.from({ length: SCREENS + ACTIONS }, (_, at) =>
    routine(random, at < SCREENS ? "drawing" : "acting"),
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

export function strayEvents(random: Random, count: number): ReaderEvent[] {
  const key = (key: number, long = false): ReaderEvent => ({ kind: "key", key, long });
  const serial = (line: number): ReaderEvent => ({ kind: "serial", line, bytes: fromByteText(random.pick(SERIAL)) });
  const next = (): ReaderEvent =>
    random.weighted<() => ReaderEvent>([
      [8, () => key(Key.enter)],
      [4, () => key(random.pick([Key.up, Key.down]))],
      [4, () => key(Key.read)],
      [4, () => key(Key.zero + random.pick([0, 2, 2, 2, 9]))],
      [3, () => key(random.below(16), random.percent(40))],
      [
        3,
        () => ({ kind: "tag", tag: Uint8Array.of(128, 0, 245, 128, 0, 0, 0, 11 + random.below(3)), halfDuplex: false }),
      ],
      [3, () => serial(random.pick([Line.rs232, Line.gsm]))],
      [1, () => ({ kind: "wait", milliseconds: random.pick([1, 500, 2000, 30_000, 200_000]) })],
    ])();
  return [{ kind: "power" }, key(Key.enter), ...Array.from({ length: count }, next)];
}
