/** Where a whole number of up to 53 bits starts its search in a hash table whose size is a power of two. */
export function homeOf(key: number, size: number): number {
  const mixed = Math.imul(key ^ Math.imul(key / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> (Math.clz32(size) + 1);
}
