// Decides whether replacing a file would destroy data.

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return start.length <= bytes.length && start.every((byte, at) => byte === bytes[at]);
}

/** Says whether `old` holds data that is not in its replacement, and that cannot be built again from herd files. */
export function losesData(old: Uint8Array, replacement: Uint8Array = new Uint8Array()): boolean {
  return !startsWith(replacement, old);
}
