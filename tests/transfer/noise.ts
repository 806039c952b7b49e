import type { Disturbance } from "../../bench/transfer/cable.js";
import { Dice } from "../../device/conform/generate/dice.js";

/** Drops, repeats, corrupts and adds bytes, singly and in whole writes, and cuts what is left into pieces. */
export function noise(seed: number, bytesPerFault: number): Disturbance {
  const dice = new Dice(seed);
  const faults: ((bytes: number[]) => number[])[] = [
    () => [],
    (bytes) => [...bytes, ...bytes],
    (bytes) => bytes.map((byte) => byte ^ (1 << dice.below(8))),
    (bytes) => [dice.below(256), ...bytes],
  ];
  const disturbed = (bytes: number[], odds: number): number[] =>
    dice.below(odds) === 0 ? faults[dice.below(faults.length)](bytes) : bytes;
  return (sent) => {
    const bytes = disturbed([...sent], 20).flatMap((byte) => disturbed([byte], bytesPerFault));
    const pieces: Uint8Array[] = [];
    while (bytes.length > 0) pieces.push(Uint8Array.from(bytes.splice(0, 1 + dice.below(200))));
    return pieces;
  };
}
