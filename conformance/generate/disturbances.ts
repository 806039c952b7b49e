// What happens to a reader whatever its user does: time, power, noise on its lines, scales and modems.
import { fromByteText } from "../../image/program/cursor.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { KEYS, LINES, Line } from "../../vm/port.js";
import type { Random } from "./random.js";
import { decimalText } from "./values.js";

/** At and around the lengths of the VM's timers. */
const WAITS = [1, 249, 250, 499, 500, 999, 1000, 1999, 2000, 3000, 5000, 30_000, 60_000];
const MODEM_LINES = ["OK", "ERROR", "> ", "RING", "+CMS ERROR: 500", "+CPIN: SIM PIN", "+CPIN: READY", "+CMGS: 7"];

const arriving = (line: number, text: string): ReaderEvent => ({ kind: "serial", line, bytes: fromByteText(text) });

export function waiting(random: Random): ReaderEvent {
  const milliseconds = random.weighted([
    [12, random.pick(WAITS)],
    [6, random.below(4000)],
    [1, 60_000 * random.between(1, 12)],
  ]);
  return { kind: "wait", milliseconds };
}

export function anyKey(random: Random): ReaderEvent {
  return { kind: "key", key: random.below(random.percent(60) ? 6 : KEYS.length), long: random.percent(25) };
}

export function powerCut(random: Random): ReaderEvent {
  const junk = random.percent(60) ? random.bytes(random.between(1, 7)) : Uint8Array.of(random.pick([0, 255]));
  return { kind: "cut", writes: random.below(random.pick([3, 8, 20])), junk };
}

export function scaleReply(random: Random, bracketed: boolean): ReaderEvent {
  const number = decimalText(random, random.pick([1, 2, 3, 6]), random.pick([0, 1, 1, 3]), random.pick("..,"));
  const weight = random.percent(10) ? number.replace(/\d/g, "0") : number;
  const flaw = random.percent(25) ? random.pick(["U", "-", "?", "US,", "0", " ", "1 ", "\xb0", "x".repeat(45)]) : "";
  const frames = bracketed === random.percent(90) ? ["[_]", "[ _ ]\r\n"] : ["_\r\n", "ST,GS, _kg\r", "\x02_ KG\x03"];
  const reply = random.pick(frames).replace("_", flaw + weight);
  return arriving(Line.rs232, random.percent(90) ? reply : reply.slice(0, random.between(1, reply.length)));
}

export function modemReply(random: Random): ReaderEvent {
  return arriving(Line.gsm, `\r\n${random.pick(MODEM_LINES).padEnd(random.percent(10) ? 60 : 0, "x")}\r\n`);
}

function clockChange(random: Random): ReaderEvent {
  const [year, month] = [random.edgy(0, 99), random.edgy(1, 12)];
  const lastDay = new Date(Date.UTC(2000 + year, month, 0)).getUTCDate();
  const late = random.percent(40);
  const part = (least: number, most: number): number => (late ? most : random.between(least, most));
  return { kind: "clock", time: [year, month, part(1, lastDay), part(0, 23), part(0, 59), part(0, 59)] };
}

export function disturbance(random: Random): ReaderEvent {
  return random.weighted<(random: Random) => ReaderEvent>([
    [10, waiting],
    [8, anyKey],
    [5, powerCut],
    [2, clockChange],
    [2, () => ({ kind: "power" })],
    [1, () => ({ kind: "battery", state: random.below(3) })],
    [1, () => ({ kind: "antenna", status: { connected: random.percent(70), tuning: random.edgy(0, 100) } })],
    [1, () => ({ kind: "tag", tag: random.bytes(8).fill(0, random.pick([2, 8, 8])), halfDuplex: random.percent(50) })],
    [1, () => ({ kind: "serial", line: random.below(LINES.length), bytes: random.bytes(random.between(1, 12)) })],
    [1, () => scaleReply(random, random.percent(50))],
  ])(random);
}
