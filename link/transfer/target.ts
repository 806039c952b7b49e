import { readProgram } from "../../herd/contents.js";
import { imageExtents, loadImage } from "../../image/file.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { HEADER } from "../../image/store/format.js";
import { openVolume } from "../../image/store/mount.js";
import { InputError } from "../../text/diagnostic.js";
import { check } from "../../vm/link/check.js";
import { RECEIVED, receivedMarkAddress } from "./marks.js";
import { pagesBetween } from "./pages.js";
import type { Identity, Session } from "./session.js";

/** Two different images nearly always differ early on, and then the rest need not be summed. */
const FIRST_SUM_BYTES = 32 * PAGE_BYTES;
const SUM_BYTES = 512 * PAGE_BYTES;

const kilobytes = (bytes: number): string => `${Math.floor(bytes / 1024)}k`;

/** What a reader's EEPROM is to hold. */
export class Target {
  readonly memory: Uint8Array;
  /** Those that matter: the pages in use, and the journal's. */
  readonly pages: readonly number[];
  private readonly usedEnd: number;
  private readonly journalStart: number;
  /** With and without the mark. */
  private readonly journalSums: number[];

  /** Throws `ImageFault` for a file that no reader could run. */
  constructor(file: Uint8Array) {
    const eeprom = loadImage(file);
    const volume = openVolume(eeprom);
    readProgram(eeprom.bytes, volume);
    const { usedEnd, journalStart, journalEnd } = imageExtents(eeprom);
    this.memory = eeprom.bytes;
    this.pages = [...pagesBetween(0, usedEnd), ...pagesBetween(journalStart, journalEnd)];
    this.usedEnd = usedEnd;
    this.journalStart = journalStart;
    const unmarked = check(this.memory.subarray(journalStart));
    this.memory.set(RECEIVED, receivedMarkAddress(eeprom, volume.header));
    this.journalSums = [unmarked, check(this.memory.subarray(journalStart))];
  }

  checkSuits({ format, memory }: Identity): void {
    const needed = this.memory[HEADER.version];
    if (format < needed) {
      const versions = `it runs format ${format}, and the image has format ${needed}`;
      throw new InputError(`the reader's firmware is too old for this image: ${versions}. Update the firmware`);
    }
    if (memory < this.memory.length) {
      const sizes = `the image is built for ${kilobytes(this.memory.length)} of memory, and the reader has ${kilobytes(memory)}`;
      throw new InputError(`${sizes}: build it with --memory ${kilobytes(memory)}`);
    }
  }

  /** Says, in very few bytes, whether the reader holds just this. */
  async isIn(session: Session, { fault, memory }: Identity): Promise<boolean> {
    if (fault === "blank" || memory < this.memory.length) return false;
    if (!this.journalSums.includes(await session.sum(this.journalStart, this.memory.length - this.journalStart)))
      return false;
    for (let start = 0, length = FIRST_SUM_BYTES; start < this.usedEnd; start += length, length = SUM_BYTES) {
      const bytes = this.memory.subarray(start, Math.min(start + length, this.usedEnd));
      if ((await session.sum(start, bytes.length)) !== check(bytes)) return false;
    }
    return true;
  }
}
