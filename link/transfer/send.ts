import { PAGE_BYTES } from "../../image/store/api.js";
import { InputError } from "../../text/diagnostic.js";
import { check } from "../../vm/link/check.js";
import { Outcome } from "../../vm/link/protocol.js";
import type { Line } from "./exchange.js";
import { UNFINISHED } from "./marks.js";
import { Mirror } from "./mirror.js";
import { isErased, pageOf } from "./pages.js";
import { Session, type TransferOptions } from "./session.js";
import type { Target } from "./target.js";

/** What a reader has before it is loaded. */
export interface Replaced {
  /** In the table and in the log; undefined if the reader's memory is too damaged to tell. */
  records: number[] | undefined;
  /** Undefined if a PC has the data already, and it would take long to fetch again. */
  file: Uint8Array | undefined;
  /** A PC has sent or received this very data, so it needs no backup. */
  isReceived: boolean;
}

export interface SendOptions extends TransferOptions {
  /** Stores the image file of data that no PC has yet. If it throws, the reader is left as it was. */
  backUp(file: Uint8Array): void | Promise<void>;
  /** Is told what will be replaced, after any backup and before the first write. If it throws, nothing is written. */
  review?(replaced: Replaced): void | Promise<void>;
  /** Finds image files with this `imageId`. Pages that the reader shares with them do not travel. */
  earlier?(id: number): readonly Uint8Array[];
}

export interface SendReport {
  /** 0 if the reader held the image already. */
  pagesWritten: number;
  /** In both directions. */
  lineBytes: number;
}

const WRITE_ROUNDS = 3;
/** A third of a second at the usual speed. */
const MOST_PAGES_FOR_REVIEW = 16;

function wornOut(page: number): InputError {
  return new InputError(`the reader's memory does not keep what is written at byte ${page * PAGE_BYTES}`);
}

class Sender {
  pagesWritten = 0;
  /** The old image is gone, and the new one is not yet whole. */
  isUnfinished = false;
  /** The target as it stands until the last write. */
  private readonly staged: Uint8Array;

  constructor(
    private readonly session: Session,
    private readonly target: Target,
  ) {
    this.staged = target.memory.slice();
    this.staged.set(UNFINISHED);
  }

  private differing(pages: readonly number[], sums: readonly number[]): number[] {
    return pages.filter((page, at) => check(pageOf(this.staged, page)) !== sums[at]);
  }

  private async writePages(pages: readonly number[]): Promise<void> {
    const pieces = pages.map((page) => {
      // A power cut must not garble the mark.
      const address = page === 0 ? UNFINISHED.length : page * PAGE_BYTES;
      const data = this.staged.subarray(address, (page + 1) * PAGE_BYTES);
      return { address, data: isErased(data) ? undefined : data };
    });
    await this.session.write(pieces, "sending");
    this.pagesWritten += pages.length;
  }

  /** The first write takes the old image away, and the last, when all else is verified, makes the new one whole. */
  async replace(mirror: Mirror): Promise<void> {
    const { session, target } = this;
    let pages = this.differing(target.pages, await mirror.sumsOf(target.pages, "comparing"));
    this.isUnfinished = true;
    if (!mirror.isUnfinished) await session.write([{ address: 0, data: UNFINISHED }]);
    for (let round = 0; pages.length > 0; round++) {
      if (round === WRITE_ROUNDS) throw wornOut(pages[0]);
      await this.writePages(pages);
      pages = this.differing(pages, await session.pageSums(pages, "verifying"));
    }
    await session.write([{ address: 0, data: target.memory.subarray(0, UNFINISHED.length) }]);
    if ((await session.sum(0, PAGE_BYTES)) !== check(pageOf(target.memory, 0))) throw wornOut(0);
    this.pagesWritten ||= 1;
    this.isUnfinished = false;
  }
}

async function safeguard(mirror: Mirror, options: SendOptions): Promise<void> {
  const { outline, isReceived } = mirror;
  if (outline) mirror.addLikely(options.earlier?.(outline.id) ?? []);
  const backup = isReceived ? undefined : await mirror.file("saving");
  if (backup) await options.backUp(backup);
  if (!options.review) return;
  const file = backup ?? (await mirror.cheapFile(MOST_PAGES_FOR_REVIEW));
  await options.review({ records: outline?.records, file, isReceived });
}

export async function sendImage(line: Line, target: Target, options: SendOptions): Promise<SendReport> {
  const session = new Session(line, options);
  const sender = new Sender(session, target);
  let verdict = 0;
  try {
    await session.attend(async (identity) => {
      target.checkSuits(identity);
      if (await target.isIn(session, identity)) return;
      const mirror = await Mirror.survey(session, identity.memory, [target.memory]);
      if (!mirror.isUnfinished && !(await mirror.areBlank(target.pages))) await safeguard(mirror, options);
      await sender.replace(mirror);
    });
    verdict = Outcome.equal;
  } catch (error) {
    if (!(error instanceof InputError) || !sender.isUnfinished) throw error;
    throw new InputError(`${error.message}. The image is not yet whole in the reader: run hds send again to finish`);
  } finally {
    await session.bye(verdict);
  }
  return { pagesWritten: sender.pagesWritten, lineBytes: session.exchange.sent + session.exchange.heard };
}

/** Says whether the reader holds this image, unchanged. The reader shows the answer too. */
export async function compareImage(line: Line, target: Target, options: TransferOptions): Promise<boolean> {
  const session = new Session(line, options);
  let verdict = 0;
  try {
    const isEqual = await session.attend((identity) => target.isIn(session, identity));
    verdict = isEqual ? Outcome.equal : Outcome.unequal;
    return isEqual;
  } finally {
    await session.bye(verdict);
  }
}
