// Reads and patches the parts of an EEPROM, by docs/format-store.md alone.
import { crc32, fromLittle, PAGE, range, textOf } from "./bytes.js";
import { anchorBytes, decode, type Fields, HEADER, nodeBytes, ROOT, rootBytes } from "./records.js";

export class Memory {
  constructor(readonly bytes: Uint8Array) {}

  get header(): Required<Fields<typeof HEADER>> {
    return decode(HEADER, this.bytes.subarray(0, 32));
  }

  get programStart(): number {
    return 120 + 16 * (this.header.tableColumns + this.header.logColumns);
  }

  anchorAt(number: number): number {
    return Math.ceil((this.programStart + this.header.programLength) / 8) * 8 + 8 * number;
  }

  /** Where their CRC is. */
  get variablesAt(): number {
    return this.anchorAt(this.header.anchors);
  }

  get undoAt(): number {
    return this.header.poolEnd * PAGE;
  }

  /** Each slot of the ring has two copies. */
  rootAt(copy: number): number {
    return this.undoAt + this.header.undoPages * PAGE + 64 * copy;
  }

  get root(): Required<Fields<typeof ROOT>> {
    const addresses = [32, ...range(4 * this.header.rootPages).map((copy) => this.rootAt(copy))];
    return addresses
      .filter((at) => crc32(this.bytes.subarray(at, at + 60)) === this.number(at + 60, 4))
      .map((at) => decode(ROOT, this.bytes.subarray(at, at + 60)))
      .reduce((newest, root) => (root.sequence > newest.sequence ? root : newest));
  }

  number(address: number, length: number): number {
    return fromLittle(this.bytes.subarray(address, address + length));
  }

  text(address: number, length: number): string {
    return textOf(this.bytes.subarray(address, address + length));
  }

  words(address: number): number[] {
    return [2, 4, 6].map((at) => this.number(address + at, 2));
  }

  anchor(number: number): number[] {
    return this.words(this.anchorAt(number));
  }

  node(page: number, entryBytes = 2): number[] {
    const [count, level] = this.bytes.subarray(page * PAGE + 2);
    const size = level ? 2 : entryBytes;
    return range(count).map((at) => this.number(page * PAGE + 4 + at * size, size));
  }

  /** The entries of each bottom node of an anchor's tree. */
  leaves(anchor: number, entryBytes = 2): number[][] {
    const [root, height] = this.anchor(anchor);
    let pages = height ? [root] : [];
    for (let level = height - 1; level > 0; level--) pages = pages.flatMap((page) => this.node(page));
    return pages.map((page) => this.node(page, entryBytes));
  }

  /** The address and the length of each valid undo entry of the transaction that followed this root. */
  undoEntries({ sequence, undoHead }: { sequence: number; undoHead: number }): [number, number][] {
    const ring = this.bytes.subarray(this.undoAt, this.rootAt(0));
    const log = [...ring.subarray(4 * undoHead), ...ring.subarray(0, 4 * undoHead)];
    const entries: [number, number][] = [];
    for (;;) {
      const entry = log.splice(0, 4 + 4 * log[3]);
      if (entry.length === 0 || crc32(entry, sequence) !== fromLittle(log.splice(0, 4))) return entries;
      entries.push([fromLittle(entry.slice(0, 3)), entry.length - 4]);
    }
  }

  put(address: number, bytes: readonly number[]): void {
    this.bytes.set(bytes, address);
  }

  flip(address: number): void {
    this.bytes[address] ^= 1;
  }

  putWords(address: number, ...words: number[]): void {
    this.put(address, anchorBytes(...words));
  }

  putNode(page: number, level: number, entries: readonly number[], entryBytes = 2): void {
    this.put(page * PAGE, nodeBytes(level, entries, entryBytes));
  }

  putRoot(copy: number, changes: Fields<typeof ROOT>): void {
    this.put(this.rootAt(copy), rootBytes({ ...decode(ROOT, this.bytes.subarray(32, 96)), ...changes }));
  }
}
