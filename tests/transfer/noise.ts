import type { Disturbance } from "../../bench/transfer/cable.js";
import { Random } from "../../conformance/generate/random.js";

/** Drops, repeats, corrupts and adds bytes, singly and in whole writes, and cuts what is left into pieces. */
export function noise(seed: number, bytesPerFault: number): Disturbance {
  const random = new Random(seed);
  const faults: ((bytes: number[]) => number[])[] = [
    () => [],
    (bytes) => [...bytes, ...bytes],
    (bytes) => bytes.map((byte) => byte ^ (1 << random.below(8))),
    (bytes) => [random.below(256), ...bytes],
  ];
  const disturbed = (bytes: number[], odds: number): number[] =>
    random.below(odds) === 0 ? faults[random.below(faults.length)](bytes) : bytes;
  return (sent) => {
    const bytes = disturbed([...sent], 20).flatMap((byte) => disturbed([byte], bytesPerFault));
    const pieces: Uint8Array[] = [];
    while (bytes.length > 0) pieces.push(Uint8Array.from(bytes.splice(0, 1 + random.below(200))));
    return pieces;
  };
}
