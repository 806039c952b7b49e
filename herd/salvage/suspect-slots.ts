// A garbled slot passes a check of k bits once in 2^k times. So a salvage trusts a slot near damage only if enough
// other checks have passed to make up a full one.
import { MAX_CHECK_BITS } from "../../image/store/format.js";

/**
 * The slots that may be garbled, whether they pass their own check or not.
 * @param byBlock The slots that lie in each block of the file.
 */
export function suspectSlots(
  byBlock: ReadonlyMap<number, readonly number[]>,
  passed: Uint8Array,
  badBlocks: ReadonlySet<number>,
  checkBits: number,
): number[] {
  if (checkBits === MAX_CHECK_BITS) return [];
  const enough = Math.ceil(MAX_CHECK_BITS / checkBits);
  const looksValid = (block: number): boolean =>
    badBlocks.has(block) && (byBlock.get(block)?.every((slot) => passed[slot]) ?? false);
  // Where block after block fails with every slot valid, it is the file's checksums that are damaged.
  const hasBadChecksum = (block: number): boolean => {
    let [first, last] = [block, block];
    while (last - first < enough && looksValid(first - 1)) first--;
    while (last - first < enough && looksValid(last + 1)) last++;
    return looksValid(block) && last - first + 1 >= enough;
  };
  return [...byBlock].flatMap(([block, slots]) => {
    const failing = slots.filter((slot) => !passed[slot]);
    if (failing.length < 2 && (!badBlocks.has(block) || hasBadChecksum(block))) return [];
    const showsWhere = failing.length >= 2 || (failing.length === 1 && enough <= 2);
    if (!showsWhere) return slots;
    return failing.flatMap((slot) => Array.from({ length: 2 * enough + 1 }, (_, at) => slot - enough + at));
  });
}
