/** A little-endian number of up to 4 bytes. */
export function getNumber(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let place = at + length - 1; place >= at; place--) value = (value << 8) | bytes[place];
  return value >>> 0;
}

export function putNumber(bytes: Uint8Array, at: number, length: number, value: number): void {
  for (let place = 0; place < length; place++) bytes[at + place] = value >>> (8 * place);
}

/** Up to 30 bits. */
export function getBits(bytes: Uint8Array, bit: number, count: number): number {
  let at = bit >>> 3;
  let value = bytes[at] >> (bit & 7);
  for (let have = 8 - (bit & 7); have < count; have += 8) value |= bytes[++at] << have;
  return value & ((1 << count) - 1);
}

export function putBits(bytes: Uint8Array, bit: number, count: number, value: number): void {
  for (let done = 0; done < count; ) {
    const at = (bit + done) >>> 3;
    const shift = (bit + done) & 7;
    const taken = Math.min(8 - shift, count - done);
    const mask = ((1 << taken) - 1) << shift;
    bytes[at] = (bytes[at] & ~mask) | (((value >>> done) << shift) & mask);
    done += taken;
  }
}

export function allOnes(bits: number): number {
  return (1 << bits) - 1;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** Negative, zero or positive, by the bytes from `start` up to `end`. */
export function compareBytes(left: Uint8Array, right: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end; at++) if (left[at] !== right[at]) return left[at] - right[at];
  return 0;
}

export function areEqual(left: Uint8Array, right: Uint8Array | undefined): boolean {
  return left.length === right?.length && compareBytes(left, right, 0, left.length) === 0;
}
