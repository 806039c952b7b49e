import { FAULTS, type Fault } from "../../image/fault.js";
import { fromByteText } from "../../image/program/cursor.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { InputError } from "../../text/diagnostic.js";
import { numberBytes } from "../../vm/link/frames.js";
import * as protocol from "../../vm/link/protocol.js";
import { Exchange, type Line, type Request, Silence } from "./exchange.js";
import { checksumFields, identityFields } from "./replies.generated.js";

const { CHECK_BYTES, Command, IDENTITY, NUMBER_BYTES, PROTOCOL_VERSION } = protocol;

export interface Identity {
  /** The newest image format that the firmware runs. */
  format: number;
  fault: Fault | undefined;
  /** The EEPROM's size. */
  memory: number;
}

export type Stage = "comparing" | "saving" | "sending" | "verifying" | "receiving";

export interface TransferOptions {
  /** Up to four digits, for a reader that is locked. */
  pin?: string;
  /** In bytes of the EEPROM. */
  onProgress?(stage: Stage, done: number, total: number): void;
}

/** Nothing on the line has ever answered. */
export class NoReader extends InputError {}

/** A Mega's bootloader takes any byte in its first 0.84 s for the start of an upload, and stays while bytes come. */
const BOOTLOADER_MS = 1200;
/** Covers the pause after a wrong PIN, and a board that is still checking its image. */
const HELLO_MS = 4000;
const BYE_MS = 800;
const ATTEMPTS = 3;
/** The ATmega2560 takes about half of this. */
const SUM_MS_PER_PAGE = 2;
const SUMS_PER_REPLY = PAGE_BYTES / CHECK_BYTES;

function rangeRequest(command: number, address: number, length: number): Request {
  const workMs = (SUM_MS_PER_PAGE * length) / PAGE_BYTES;
  return { command, address, data: numberBytes(length, NUMBER_BYTES), workMs };
}

function runsOf(pages: readonly number[]): { first: number; count: number }[] {
  const runs: { first: number; count: number }[] = [];
  for (const page of pages) {
    const run = runs.at(-1);
    if (run && page === run.first + run.count && run.count < SUMS_PER_REPLY) run.count++;
    else runs.push({ first: page, count: 1 });
  }
  return runs;
}

/** A reader's EEPROM, from the other end of a line. */
export class Session {
  readonly exchange: Exchange;
  private isOpen = false;
  private hasAnswered = false;

  constructor(
    private readonly line: Line,
    private readonly options: TransferOptions,
  ) {
    this.exchange = new Exchange(line);
  }

  private noReader(): NoReader {
    const { name, baudRate } = this.line;
    const advice =
      this.exchange.heard > 0
        ? `something is sending, but it is no reader with this firmware at ${baudRate} baud`
        : "the port is silent. Check the cable, and that the reader is on and runs this firmware";
    return new NoReader(`no reader answers on ${name}: ${advice}. Key 1 on its start screen switches a line on`);
  }

  /** Opens the session, or keeps it open. */
  async hello(): Promise<Identity> {
    if (this.line.restarting) await this.exchange.pause(BOOTLOADER_MS);
    this.line.restarting = false;
    const { pin } = this.options;
    const data = new Uint8Array(protocol.PIN_BYTES);
    data.set(fromByteText(pin ?? "").subarray(0, data.length));
    // A reply that an earlier program left in the port must not pass for this one's.
    const address = Math.floor(Math.random() * 2 ** (8 * NUMBER_BYTES));
    this.isOpen = false;
    const [reply] = await this.exchange.ask([{ command: Command.hello, address, data }], HELLO_MS).catch((error) => {
      throw error instanceof Silence && !this.hasAnswered ? this.noReader() : error;
    });
    this.hasAnswered = true;
    const reader = `the reader on ${this.line.name}`;
    if (reply.length === 0)
      throw new InputError(`${reader} is locked: ${pin ? "that is not its PIN" : "give its PIN with --pin"}`);
    // Another version's reply may have another length.
    const whole = new Uint8Array(IDENTITY.bytes);
    whole.set(reply.subarray(0, whole.length));
    const { protocol: version, format, fault, memory } = identityFields(whole);
    if (version > PROTOCOL_VERSION)
      throw new InputError(`${reader} speaks a newer transfer protocol than this software: update the software`);
    if (version < PROTOCOL_VERSION || reply.length < IDENTITY.bytes)
      throw new InputError(`the firmware of ${reader} is too old for this software: update the firmware`);
    this.isOpen = true;
    return { format, fault: FAULTS[fault - 1], memory };
  }

  /** Lets the reader go on. If this is lost, it does so by itself a few seconds later. */
  async bye(verdict = 0): Promise<void> {
    if (this.isOpen)
      await this.exchange.ask([{ command: Command.bye, address: verdict }], BYE_MS).catch(() => undefined);
    this.isOpen = false;
    // To a reader that waits for a weight, our frames look like the start of an invalid line. This ends that line.
    await this.exchange.finish(Uint8Array.of(0x0d));
  }

  /** Does the work in a session. If that lapses, the reader may have been used meanwhile, so the work starts afresh. */
  async attend<Result>(work: (identity: Identity) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const identity = await this.hello();
      try {
        return await work(identity);
      } catch (error) {
        if (!(error instanceof Silence) || attempt === ATTEMPTS) throw error;
      }
    }
  }

  private ask(
    requests: readonly Request[],
    stage?: Stage,
    total = requests.length * PAGE_BYTES,
  ): Promise<Uint8Array[]> {
    let replies = 0;
    const report = (): void => {
      if (stage && total > 0)
        this.options.onProgress?.(stage, Math.round((total * replies++) / requests.length), total);
    };
    report();
    return this.exchange.ask(requests, protocol.SESSION_MS, report);
  }

  private sized(reply: Uint8Array, length: number): Uint8Array {
    if (reply.length === length) return reply;
    throw new InputError(`the reader on ${this.line.name} does not follow the transfer protocol`);
  }

  async sum(address: number, length: number): Promise<number> {
    const [reply] = await this.ask([rangeRequest(Command.sum, address, length)]);
    return checksumFields(this.sized(reply, CHECK_BYTES)).checksums[0];
  }

  async pageSums(pages: readonly number[], stage?: Stage): Promise<number[]> {
    const runs = runsOf(pages);
    const requests = runs.map(({ first, count }) =>
      rangeRequest(Command.pageSums, first * PAGE_BYTES, count * PAGE_BYTES),
    );
    const replies = await this.ask(requests, stage, pages.length * PAGE_BYTES);
    return runs.flatMap(({ count }, at) => checksumFields(this.sized(replies[at], count * CHECK_BYTES)).checksums);
  }

  async read(pages: readonly number[], stage?: Stage): Promise<Uint8Array[]> {
    const requests = pages.map((page) => rangeRequest(Command.read, page * PAGE_BYTES, PAGE_BYTES));
    return (await this.ask(requests, stage)).map((reply) => this.sized(reply, PAGE_BYTES));
  }

  /** Each piece lies within a page. One without data erases the rest of its page. */
  async write(pieces: readonly { address: number; data?: Uint8Array }[], stage?: Stage): Promise<void> {
    await this.ask(
      pieces.map((piece) => ({ ...piece, command: Command.write })),
      stage,
    );
  }

  /** A write after which the reader need not restart. */
  async note(address: number, data: Uint8Array): Promise<void> {
    await this.ask([{ command: Command.note, address, data }]);
  }
}
