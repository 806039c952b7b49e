// A line between the PC's side of a transfer and a reader, in simulated time: nothing depends on this computer's speed.
import { setImmediate as letPromisesRun } from "node:timers/promises";
import type { ByteStream } from "../../link/ports.js";
import type { Line } from "../../link/transfer/exchange.js";

export interface FarEnd {
  hear(bytes: Uint8Array): void;
  /** Lets a millisecond pass, and gives what it has sent since the last call. */
  tick(): Uint8Array;
}

/** Gives the pieces in which bytes come out of the cable. */
export type Disturbance = (bytes: Uint8Array, direction: "toReader" | "toPc") => Uint8Array[];

/** A USB serial chip holds back what it receives for up to 16 ms. */
const DELAY_MS = { toReader: 1, toPc: 16 };

export class Cable implements Line {
  readonly name = "the cable";
  readonly baudRate = 115200;
  readonly stream: ByteStream;
  /** In milliseconds. */
  now = 0;
  private due: { at: number; action: () => void }[] = [];
  private listener = (_: Uint8Array): void => undefined;

  constructor(
    private readonly far: FarEnd,
    private readonly disturb: Disturbance = (bytes) => [bytes],
  ) {
    this.stream = {
      onData: (listener) => {
        this.listener = listener;
      },
      write: async (bytes) => this.carry(bytes, "toReader", (piece) => far.hear(piece)),
      closed: new Promise(() => undefined),
      close: async () => undefined,
    };
  }

  readonly after = (milliseconds: number, action: () => void): (() => void) => {
    const entry = { at: this.now + milliseconds, action };
    this.due.push(entry);
    return () => {
      this.due = this.due.filter((other) => other !== entry);
    };
  };

  private carry(bytes: Uint8Array, direction: keyof typeof DELAY_MS, deliver: (piece: Uint8Array) => void): void {
    for (const piece of this.disturb(bytes, direction)) this.after(DELAY_MS[direction], () => deliver(piece));
  }

  /** Says whether anything fell due. */
  private tick(): boolean {
    this.now++;
    const sent = this.far.tick();
    if (sent.length > 0) this.carry(sent, "toPc", (piece) => this.listener(piece));
    const ready = this.due.filter(({ at }) => at <= this.now);
    this.due = this.due.filter(({ at }) => at > this.now);
    for (const { action } of ready) action();
    return ready.length > 0;
  }

  /** Lets time pass until the work is done, and the last bytes have reached the reader. */
  async until<Result>(work: Promise<Result>): Promise<Result> {
    let isDone = false;
    const finish = (): void => {
      isDone = true;
    };
    work.then(finish, finish);
    for (await letPromisesRun(); !isDone; await letPromisesRun()) while (!this.tick());
    this.tick();
    return work;
  }
}
