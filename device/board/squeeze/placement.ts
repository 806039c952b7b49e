// The linker shortens a call from 4 bytes to 2 if it goes less than 4 KB, so routines should lie near their callers.
// These are estimates: a wrong one costs bytes, and nothing else.
import type { Routine, Step } from "./listing.js";

export const REACH = 4096;
const SHORT_BYTES = 2;
const LONG_BYTES = 4;
/** Most calls end up short. */
const USUAL_TRANSFER_BYTES = 2.4;
/** The share of all routines among which one that moves may land. */
const SCATTER = 0.4;

export const transferBytes = (from: number, to: number | undefined): number =>
  to !== undefined && Math.abs(to - from) < REACH ? SHORT_BYTES : LONG_BYTES;

const likelyBytes = (step: Step): number => (step.target === undefined ? step.bytes : USUAL_TRANSFER_BYTES);

/** Where each step lies in its routine, and then the routine's size. */
export function stepOffsets({ steps }: Routine): number[] {
  let offset = 0;
  return [0, ...steps.map((step) => (offset += likelyBytes(step)))];
}

/** The address that reaches the most of these, which are in rising order. */
export function bestAddress(addresses: readonly number[]): number {
  let best = { count: 0, address: 0 };
  for (let first = 0, last = 0; last < addresses.length; last++) {
    while (addresses[last] - addresses[first] > 1.8 * REACH) first++;
    if (last - first >= best.count)
      best = { count: last - first + 1, address: (addresses[first] + addresses[last]) / 2 };
  }
  return best.address;
}

/** Routines that must stay together. */
type Chain = Routine[];

/** Between chains, by their numbers. `offset` is the distance that the call has if both start at one address. */
interface Call {
  from: number;
  offset: number;
  to: number;
}

const sizeOf = (routine: Routine): number => stepOffsets(routine)[routine.steps.length];
const chainSize = (chain: Chain): number => chain.reduce((size, routine) => size + sizeOf(routine), 0);

function chainsOf(routines: readonly Routine[]): Chain[] {
  const chains: Chain[] = [];
  for (const [at, routine] of routines.entries())
    if (routines[at - 1]?.fallsThrough) chains[chains.length - 1].push(routine);
    else chains.push([routine]);
  return chains;
}

function callsOf(chains: readonly Chain[]): Call[] {
  const placed = chains.flatMap((chain, number) =>
    chain.map((routine, at) => ({ routine, number, start: chainSize(chain.slice(0, at)) })),
  );
  const byName = new Map(placed.map((place) => [place.routine.name, place]));
  return placed.flatMap(({ routine, number, start }) => {
    const offsets = stepOffsets(routine);
    return routine.steps.flatMap(({ target }, at): Call[] => {
      const to = byName.get(target ?? "");
      return to && to.number !== number
        ? [{ from: number, offset: start + offsets[at] - to.start, to: to.number }]
        : [];
    });
  });
}

/** The same numbers in every build, between 0 and 1. */
function fixedDice(): () => number {
  let state = 1;
  return () => {
    state = (state * 48271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
}

function farCallCounter(chains: readonly Chain[], calls: readonly Call[]): (order: readonly number[]) => number {
  const sizes = Int32Array.from(chains, chainSize);
  const flat = Int32Array.from(calls.flatMap(({ from, offset, to }) => [from, offset, to]));
  const addresses = new Int32Array(chains.length);
  return (order) => {
    let address = 0;
    for (const number of order) {
      addresses[number] = address;
      address += sizes[number];
    }
    let far = 0;
    for (let at = 0; at < flat.length; at += 3)
      far += Number(Math.abs(addresses[flat[at]] + flat[at + 1] - addresses[flat[at + 2]]) >= REACH);
    return far;
  };
}

interface Effort {
  movesPerCall: number;
  /** About how many more far calls a move may bring at first. */
  heat: number;
}

/** Simulated annealing: one routine at a time moves near to a caller or a callee. */
export function inBetterOrder(routines: readonly Routine[], { movesPerCall, heat }: Effort): Routine[] {
  const chains = chainsOf(routines);
  const calls = callsOf(chains);
  const farCalls = farCallCounter(chains, calls);
  const random = fixedDice();
  const order = [...chains.keys()];
  const move = (source: number, target: number): unknown => order.splice(target, 0, ...order.splice(source, 1));
  const moves = movesPerCall * calls.length;
  let far = farCalls(order);
  for (let left = moves; left > 0 && far > 0; left--) {
    const { from, to } = calls[Math.floor(random() * calls.length)];
    const [source, anchor] = (random() < 0.5 ? [from, to] : [to, from]).map((number) => order.indexOf(number));
    const target = Math.min(order.length - 1, Math.abs(anchor + Math.round((random() - 0.5) * SCATTER * order.length)));
    move(source, target);
    const tried = farCalls(order);
    if (tried <= far - ((heat * left) / moves) * Math.log(random())) far = tried;
    else move(target, source);
  }
  return order.flatMap((number) => chains[number]);
}
