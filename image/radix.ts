/**
 * The numbers of the keys in ascending order of their bytes from `start` on, ties in the order given.
 * A radix sort, so its time grows in step with the herd.
 */
export function sortKeys(keys: Uint8Array, width: number, start = 0): Uint32Array {
  const count = keys.length / width;
  let order = new Uint32Array(count);
  let sorted = new Uint32Array(count);
  for (let key = 0; key < count; key++) order[key] = key;
  const digits = new Uint8Array(count);
  const starts = new Uint32Array(257);
  for (let place = width - 1; place >= start; place--) {
    starts.fill(0);
    for (let key = 0; key < count; key++) {
      digits[key] = keys[key * width + place];
      starts[digits[key] + 1]++;
    }
    if (starts.includes(count)) continue;
    for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
    for (let at = 0; at < count; at++) sorted[starts[digits[order[at]]]++] = order[at];
    [order, sorted] = [sorted, order];
  }
  return order;
}
