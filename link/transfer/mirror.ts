// The PC's copy of a reader's EEPROM, filled as far as it is needed. It is good for one session.
import { saveMemory } from "../../image/dump.js";
import { unlessDamaged } from "../../image/fault.js";
import { imageExtents } from "../../image/file.js";
import { repairByte } from "../../image/repair.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { getNumber, putNumber } from "../../image/store/bytes.js";
import { crc32 } from "../../image/store/checksum.js";
import { HEADER, MAGIC, MAX_MEMORY } from "../../image/store/format.js";
import { type Header, readHeader } from "../../image/store/header.js";
import { ERASED, MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { readNewestRoot } from "../../image/store/root.js";
import { InputError } from "../../text/diagnostic.js";
import { check } from "../../vm/link/check.js";
import { hasMark, RECEIVED, receivedMarkAddress, UNFINISHED } from "./marks.js";
import { pageOf, pagesBetween } from "./pages.js";
import type { Session, Stage } from "./session.js";

/** What a new chip holds. */
const BLANK_PAGES = [ERASED, 0].map((byte) => new Uint8Array(PAGE_BYTES).fill(byte));
const BLANK_SUMS = BLANK_PAGES.map((page) => check(page));

/** One bad byte in the header, or a bad magic number, must not cost the records behind it. */
function repairHeader(eeprom: MemoryEeprom): void {
  const header = eeprom.bytes.slice(0, HEADER.crc);
  header.set(MAGIC);
  if (!repairByte(header, crc32(0, header) ^ getNumber(eeprom.bytes, HEADER.crc, 4))) return;
  eeprom.bytes.set(header);
  putNumber(eeprom.bytes, HEADER.crc, 4, crc32(0, header));
}

export class Mirror {
  private readonly eeprom: MemoryEeprom;
  private readonly sums = new Map<number, number>();
  private readonly fetched = new Set<number>();
  /** Undefined unless the header and a root can be read. */
  private header: Header | undefined;

  /** @param likely memories that the reader's may resemble: a page that is the same there does not travel */
  private constructor(
    private readonly session: Session,
    memory: number,
    private readonly likely: Uint8Array[],
  ) {
    this.eeprom = MemoryEeprom.erased(Math.min(memory - (memory % PAGE_BYTES), MAX_MEMORY));
  }

  /** Fetches the header and the roots. */
  static async survey(session: Session, memory: number, likely: readonly Uint8Array[] = []): Promise<Mirror> {
    const mirror = new Mirror(session, memory, [...likely]);
    const { eeprom } = mirror;
    await mirror.fetch([0]);
    if (mirror.isUnfinished) return mirror;
    repairHeader(eeprom);
    const header = unlessDamaged(() => readHeader(eeprom));
    if (header) await mirror.fetch(pagesBetween(header.rootsStart, header.memory));
    const usedEnd = header && unlessDamaged(() => imageExtents(eeprom).usedEnd);
    if (usedEnd !== undefined && header && usedEnd <= header.undoStart) mirror.header = header;
    return mirror;
  }

  get isUnfinished(): boolean {
    return hasMark(this.eeprom.bytes, 0, UNFINISHED);
  }

  get isReceived(): boolean {
    const { header, eeprom } = this;
    return header !== undefined && hasMark(eeprom.bytes, receivedMarkAddress(eeprom, header), RECEIVED);
  }

  async sumsOf(pages: readonly number[], stage?: Stage): Promise<number[]> {
    const unknown = pages.filter((page) => !this.sums.has(page));
    for (const [at, sum] of (await this.session.pageSums(unknown, stage)).entries()) this.sums.set(unknown[at], sum);
    return pages.map((page) => this.sums.get(page) ?? 0);
  }

  async areBlank(pages: readonly number[]): Promise<boolean> {
    return !this.header && (await this.sumsOf(pages, "comparing")).every((sum) => BLANK_SUMS.includes(sum));
  }

  /** The id of the image that the reader was loaded with, and its records now. Undefined if they cannot be read. */
  get outline(): { id: number; records: number[] } | undefined {
    const { header, eeprom } = this;
    return header && { id: header.staticCrc, records: readNewestRoot(eeprom, header).tables.map(({ live }) => live) };
  }

  addLikely(files: readonly Uint8Array[]): void {
    this.likely.push(...files);
  }

  /** Fills in the pages that the PC has already, and returns the others. */
  private async missingOf(wanted: readonly number[], stage?: Stage): Promise<number[]> {
    const pages = wanted.filter((page) => !this.fetched.has(page));
    const sums = await this.sumsOf(pages, stage && "comparing");
    return pages.filter((page, at) => {
      const known = [...this.likely.map((memory) => pageOf(memory, page)), ...BLANK_PAGES].find(
        (bytes) => bytes.length === PAGE_BYTES && check(bytes) === sums[at],
      );
      if (!known) return true;
      pageOf(this.eeprom.bytes, page).set(known);
      this.fetched.add(page);
      return false;
    });
  }

  private async fetch(wanted: readonly number[], stage?: Stage): Promise<void> {
    const missing = await this.missingOf(wanted, stage);
    for (const [at, bytes] of (await this.session.read(missing, stage)).entries()) {
      if (check(bytes) !== this.sums.get(missing[at]))
        throw new InputError(`the reader's memory does not read the same twice at byte ${missing[at] * PAGE_BYTES}`);
      pageOf(this.eeprom.bytes, missing[at]).set(bytes);
      this.fetched.add(missing[at]);
    }
  }

  /** The image file, unless more than this many of its pages would have to travel. The journal's are left out. */
  async cheapFile(mostPages: number): Promise<Uint8Array | undefined> {
    const { eeprom, header } = this;
    if (!header) return undefined;
    const missing = await this.missingOf(pagesBetween(0, imageExtents(eeprom).usedEnd), "comparing");
    if (missing.length > mostPages) return undefined;
    await this.fetch(missing);
    return saveMemory(eeprom.bytes);
  }

  /** The image file. Where nothing says which bytes are in use, it has them all. */
  async file(stage: Stage): Promise<Uint8Array> {
    const { eeprom, header } = this;
    const end = header ? imageExtents(eeprom).usedEnd : eeprom.size;
    await this.fetch(
      [...pagesBetween(0, end), ...(header ? pagesBetween(header.undoStart, header.memory) : [])],
      stage,
    );
    return saveMemory(eeprom.bytes);
  }

  /** Leaves the mark that spares the next `send` a backup, unless the reader has been used since the survey. */
  async markReceived(): Promise<void> {
    const { header, eeprom, session } = this;
    if (!header || this.isReceived) return;
    const pages = [0, ...pagesBetween(header.rootsStart, header.memory)];
    const sums = await session.pageSums(pages);
    if (pages.every((page, at) => sums[at] === this.sums.get(page)))
      await session.note(receivedMarkAddress(eeprom, header), RECEIVED);
  }
}
