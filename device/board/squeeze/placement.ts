// The linker shortens a call from 4 bytes to 2 if it goes less than 4 KB, so routines should lie near their callers.
// These are estimates: a wrong one costs bytes, and nothing else.
import type { Routine, Step } from "./listing.js";

const REACH = 4096;
const SHORT_BYTES = 2;
const LONG_BYTES = 4;
/** Most calls end up short. */
const USUAL_TRANSFER_BYTES = 2.4;
const MOST_PASSES = 6;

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

interface Placed {
  routine: Routine;
  bytes: number;
  address: number;
}

interface Call {
  from: Placed;
  offset: number;
  to: Placed;
}

function farCalls(order: readonly Placed[], calls: readonly Call[]): number {
  let address = 0;
  for (const placed of order) {
    placed.address = address;
    address += placed.bytes;
  }
  let far = 0;
  for (const { from, offset, to } of calls) if (Math.abs(from.address + offset - to.address) >= REACH) far++;
  return far;
}

function moved(order: readonly Placed[], placed: Placed, calls: readonly Call[]): Placed[] {
  const wishes = calls.map(({ from, offset, to }) => (to === placed ? from.address + offset : to.address - offset));
  const address = bestAddress(wishes.sort((a, b) => a - b));
  const others = order.filter((other) => other !== placed);
  const place = others.findIndex((other) => other.address + other.bytes / 2 > address);
  others.splice(place < 0 ? others.length : place, 0, placed);
  return others;
}

/** Moves one routine at a time among its callers and callees, as long as that leaves fewer far calls. */
export function inBetterOrder(routines: readonly Routine[]): Routine[] {
  let order = routines.map((routine) => ({ routine, bytes: stepOffsets(routine)[routine.steps.length], address: 0 }));
  const byName = new Map(order.map((placed) => [placed.routine.name, placed]));
  const calls = order.flatMap((from) => {
    const offsets = stepOffsets(from.routine);
    return from.routine.steps.flatMap(({ target }, at): Call[] => {
      const to = byName.get(target ?? "");
      return to && to !== from ? [{ from, offset: offsets[at], to }] : [];
    });
  });
  const ownCalls = order.map((placed) => ({
    placed,
    own: calls.filter(({ from, to }) => [from, to].includes(placed)),
  }));
  let far = farCalls(order, calls);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    for (const { placed, own } of ownCalls) {
      const tried = moved(order, placed, own);
      const triedFar = farCalls(tried, calls);
      if (triedFar <= far) [order, far] = [tried, triedFar];
      else farCalls(order, []);
    }
  }
  return order.map(({ routine }) => routine);
}
