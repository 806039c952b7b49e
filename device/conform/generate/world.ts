// What happens to a reader whatever its user does: time, power, noise on its lines, scales and modems.
import { fromByteText } from "../../../image/program/cursor.js";
import type { ReaderEvent } from "../../../vm/engine.js";
import { KEYS, LINES, Line } from "../../../vm/port.js";
import type { Dice } from "./dice.js";
import { decimalText } from "./values.js";

/** At and around the lengths of the VM's timers. */
const WAITS = [1, 249, 250, 499, 500, 999, 1000, 1999, 2000, 3000, 5000, 30_000, 60_000];
const MODEM_LINES = ["OK", "ERROR", "> ", "RING", "+CMS ERROR: 500", "+CPIN: SIM PIN", "+CPIN: READY", "+CMGS: 7"];

const arriving = (line: number, text: string): ReaderEvent => ({ kind: "serial", line, bytes: fromByteText(text) });

export function waiting(dice: Dice): ReaderEvent {
  const milliseconds = dice.weighted([
    [12, dice.pick(WAITS)],
    [6, dice.below(4000)],
    [1, 60_000 * dice.between(1, 12)],
  ]);
  return { kind: "wait", milliseconds };
}

export function anyKey(dice: Dice): ReaderEvent {
  return { kind: "key", key: dice.below(dice.percent(60) ? 6 : KEYS.length), long: dice.percent(25) };
}

export function powerCut(dice: Dice): ReaderEvent {
  const junk = dice.percent(60) ? dice.bytes(dice.between(1, 7)) : Uint8Array.of(dice.pick([0, 255]));
  return { kind: "cut", writes: dice.below(dice.pick([3, 8, 20])), junk };
}

export function scaleReply(dice: Dice, bracketed: boolean): ReaderEvent {
  const weight = decimalText(dice, dice.pick([1, 2, 3, 6]), dice.pick([0, 1, 1, 3]), dice.pick("..,"));
  const doubt = dice.percent(25) ? dice.pick(["U", "-", "?", "US,", "0", " ", "1 ", "\xb0", "x".repeat(45)]) : "";
  const frames = bracketed === dice.percent(90) ? ["[_]", "[ _ ]\r\n"] : ["_\r\n", "ST,GS, _kg\r", "\x02_ KG\x03"];
  const reply = dice.pick(frames).replace("_", doubt + weight);
  return arriving(Line.rs232, dice.percent(90) ? reply : reply.slice(0, dice.between(1, reply.length)));
}

export function modemReply(dice: Dice): ReaderEvent {
  return arriving(Line.gsm, `\r\n${dice.pick(MODEM_LINES).padEnd(dice.percent(10) ? 60 : 0, "x")}\r\n`);
}

function clockChange(dice: Dice): ReaderEvent {
  const [year, month] = [dice.edgy(0, 99), dice.edgy(1, 12)];
  const lastDay = new Date(Date.UTC(2000 + year, month, 0)).getUTCDate();
  const late = dice.percent(40);
  const part = (least: number, most: number): number => (late ? most : dice.between(least, most));
  return { kind: "clock", time: [year, month, part(1, lastDay), part(0, 23), part(0, 59), part(0, 59)] };
}

export function disturbance(dice: Dice): ReaderEvent {
  return dice.weighted<(dice: Dice) => ReaderEvent>([
    [10, waiting],
    [8, anyKey],
    [5, powerCut],
    [2, clockChange],
    [2, () => ({ kind: "power" })],
    [1, () => ({ kind: "battery", state: dice.below(3) })],
    [1, () => ({ kind: "antenna", status: { connected: dice.percent(70), tuning: dice.edgy(0, 100) } })],
    [1, () => ({ kind: "tag", tag: dice.bytes(8).fill(0, dice.pick([2, 8, 8])), halfDuplex: dice.percent(50) })],
    [1, () => ({ kind: "serial", line: dice.below(LINES.length), bytes: dice.bytes(dice.between(1, 12)) })],
    [1, () => scaleReply(dice, dice.percent(50))],
  ])(dice);
}
