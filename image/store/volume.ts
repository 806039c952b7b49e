// A mounted EEPROM with its undo journal. Changes are made in place, after their old bytes have been logged,
// so reading never has to look at the journal.
import { type Eeprom, PAGE_BYTES, StoreFull } from "./api.js";
import { compareBytes, getNumber, putNumber, roundUp } from "./bytes.js";
import { crc16, crc32 } from "./checksum.js";
import { invalid } from "./faults.js";
import { GROUP_BYTES, ROOT, ROOT_SLOT_BYTES, UNDO_OVERHEAD, UNDO_SKIP_BYTES } from "./format.js";
import type { Header } from "./header.js";
import type { Layout } from "./layout.js";
import { decodeRoot, encodeRoot, type Root } from "./root.js";

/** An undo entry is an address (3 bytes), a count of groups, their old bytes, and a CRC-32. */
const UNDO_GROUPS = 3;
const UNDO_DATA = 4;
const LONGEST_ENTRY = PAGE_BYTES + UNDO_OVERHEAD;
const NO_ENTRY = new Uint8Array(0);

/** Calls `visit` for each part of a range that lies in one page. */
export function forEachPiece(start: number, length: number, visit: (done: number, length: number) => void): void {
  for (let done = 0; done < length; ) {
    const piece = Math.min(length - done, PAGE_BYTES - ((start + done) % PAGE_BYTES));
    visit(done, piece);
    done += piece;
  }
}

export class Volume {
  /** Set once this transaction has freed a page, whose bytes a rollback would need again. */
  freedPages = false;
  /** The anchors read so far, kept to save reads. */
  anchors: (readonly [number, number, number] | undefined)[] = [];
  private committed: Uint8Array;
  private undoUsed = 0;
  private readonly buffer = new Uint8Array(LONGEST_ENTRY + GROUP_BYTES + UNDO_OVERHEAD);
  /** The entry that `preserveLater` has made, until it is written. */
  private waiting = NO_ENTRY;
  private readonly small = [0, 1, 2, 3, 4].map((length) => new Uint8Array(length));

  constructor(
    private readonly eeprom: Eeprom,
    readonly header: Header,
    readonly layout: Layout,
    public root: Root,
  ) {
    this.committed = encodeRoot(root);
  }

  read(address: number, into: Uint8Array): void {
    if (address + into.length > this.header.undoStart) throw invalid("an address");
    this.eeprom.read(address, into);
  }

  readNumber(address: number, length: number): number {
    this.read(address, this.small[length]);
    return getNumber(this.small[length], 0, length);
  }

  crc16(crc: number, address: number, length: number): number {
    let sum = crc;
    forEachPiece(address, length, (done, piece) => {
      const bytes = this.buffer.subarray(0, piece);
      this.read(address + done, bytes);
      sum = crc16(sum, bytes);
    });
    return sum;
  }

  /** Logs the old bytes of every group that the range touches, an entry for each page. */
  preserve(address: number, length: number): void {
    forEachPiece(address, length, (done, piece) => {
      const start = address + done - ((address + done) % GROUP_BYTES);
      this.writeEntries(this.makeEntry(start, roundUp(address + done + piece, GROUP_BYTES) - start));
    });
  }

  /** Preserves the group with this byte in the same page write as the next entry, or at the latest in `preserveNow`. */
  preserveLater(address: number): void {
    this.waiting = this.buffer.slice(0, this.makeEntry(address - (address % GROUP_BYTES), GROUP_BYTES));
  }

  preserveNow(): void {
    this.writeEntries(0);
  }

  /** For bytes that have been preserved, or that no committed state needs. */
  overwrite(address: number, bytes: Uint8Array): void {
    this.checkWritable(address, bytes.length);
    forEachPiece(address, bytes.length, (done, piece) =>
      this.eeprom.write(address + done, bytes.subarray(done, done + piece)),
    );
  }

  change(address: number, bytes: Uint8Array): void {
    this.preserve(address, bytes.length);
    this.overwrite(address, bytes);
  }

  /** Whether there was anything to commit. */
  commit(): boolean {
    if (this.undoUsed === 0 && compareBytes(encodeRoot(this.root), this.committed, 0, ROOT.crc) === 0) return false;
    const { root, header } = this;
    root.sequence = (root.sequence + 1) >>> 0;
    // An entry that crosses into the next page takes two writes.
    const leftInPage = -this.ringOffset(this.undoUsed) & (PAGE_BYTES - 1);
    root.undoHead = this.ringOffset(this.undoUsed + (leftInPage <= UNDO_SKIP_BYTES ? leftInPage : 0)) / GROUP_BYTES;
    this.committed = encodeRoot(root);
    this.buffer.set(this.committed);
    this.buffer.set(this.committed, ROOT.bytes);
    const slot = header.rootsStart + (root.sequence % header.rootSlots) * ROOT_SLOT_BYTES;
    this.eeprom.write(slot, this.buffer.subarray(0, ROOT_SLOT_BYTES));
    this.undoUsed = 0;
    this.freedPages = false;
    return true;
  }

  /** Also the recovery after a power cut, which may itself be cut and run again. */
  rollback(): void {
    this.root = decodeRoot(this.committed);
    this.anchors = [];
    this.waiting = NO_ENTRY;
    this.freedPages = false;
    let entries = 0;
    for (this.undoUsed = 0; this.loadEntry(this.undoUsed); entries++) this.undoUsed += this.entryBytes(this.undoUsed);
    while (entries-- > 0) this.undoEntry(entries);
    // A new sequence number makes the entries stale.
    this.commit();
  }

  private checkWritable(address: number, length: number): void {
    if (address < this.header.anchorsStart || address + length > this.header.undoStart) throw invalid("an address");
  }

  private ringOffset(offset: number): number {
    return (this.root.undoHead * GROUP_BYTES + offset) % this.header.undoBytes;
  }

  /** Puts an entry in the buffer, and gives its length. */
  private makeEntry(address: number, length: number): number {
    this.checkWritable(address, length);
    const { buffer } = this;
    putNumber(buffer, 0, 3, address);
    buffer[UNDO_GROUPS] = length / GROUP_BYTES;
    this.eeprom.read(address, buffer.subarray(UNDO_DATA, UNDO_DATA + length));
    putNumber(buffer, UNDO_DATA + length, 4, crc32(this.root.sequence, buffer, 0, UNDO_DATA + length));
    return length + UNDO_OVERHEAD;
  }

  /** Writes the first bytes of the buffer to the ring, and after them the entry that waits. */
  private writeEntries(length: number): void {
    const { buffer } = this;
    const total = length + this.waiting.length;
    buffer.set(this.waiting, length);
    this.waiting = NO_ENTRY;
    if (this.undoUsed + total > this.header.undoBytes) throw new StoreFull("the change is too large for the journal");
    forEachPiece(this.ringOffset(this.undoUsed), total, (done, piece) => {
      const place = this.header.undoStart + this.ringOffset(this.undoUsed + done);
      this.eeprom.write(place, buffer.subarray(done, done + piece));
    });
    this.undoUsed += total;
  }

  private entryBytes(offset: number): number {
    this.eeprom.read(this.header.undoStart + this.ringOffset(offset) + UNDO_GROUPS, this.small[1]);
    return this.small[1][0] * GROUP_BYTES + UNDO_OVERHEAD;
  }

  /** Reads an entry into the buffer, and says whether it is whole and belongs to the transaction after the root. */
  private loadEntry(offset: number): boolean {
    const { buffer, header } = this;
    const total = this.entryBytes(offset);
    if (total === UNDO_OVERHEAD || total > LONGEST_ENTRY || offset + total > header.undoBytes) return false;
    forEachPiece(this.ringOffset(offset), total, (done, piece) =>
      this.eeprom.read(header.undoStart + this.ringOffset(offset + done), buffer.subarray(done, done + piece)),
    );
    return crc32(this.root.sequence, buffer, 0, total - 4) === getNumber(buffer, total - 4, 4);
  }

  private undoEntry(entry: number): void {
    let offset = 0;
    for (let skipped = 0; skipped < entry; skipped++) offset += this.entryBytes(offset);
    this.loadEntry(offset);
    const length = this.buffer[UNDO_GROUPS] * GROUP_BYTES;
    this.overwrite(getNumber(this.buffer, 0, 3), this.buffer.subarray(UNDO_DATA, UNDO_DATA + length));
  }
}
