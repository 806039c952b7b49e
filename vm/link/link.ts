// The reader's side of a transfer. It only reads, writes and sums its EEPROM: the PC knows what an image is.
import { FAULTS, type Fault } from "../../image/fault.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { getNumber } from "../../image/store/bytes.js";
import { FORMAT_VERSION } from "../../image/store/format.js";
import { ERASED } from "../../image/store/memory-eeprom.js";
import { forEachPiece } from "../../image/store/volume.js";
import { Line, type Port } from "../port.js";
import { Timer } from "../timer.js";
import { check } from "./check.js";
import { FrameReader, FrameWriter, numberBytes } from "./frames.js";
import * as protocol from "./protocol.js";

const { CHECK_BYTES, CHECK_START, Command, HEAD, NUMBER_BYTES, Outcome, PIN_BYTES } = protocol;

export interface LinkOwner {
  readonly fault: Fault | undefined;
  /** PIN_BYTES bytes: the PIN that the reader is locked by, or zeros. */
  readonly lock: Uint8Array;
}

export class Link {
  /** A session is open: the application stands still, and must not touch the EEPROM. */
  open = false;
  /** Ends a session, or the deafness after a wrong PIN. */
  readonly timer = new Timer();
  private line: number = Line.usb;
  /** A device has room for more than a hello only while it can borrow the store's buffer. */
  private frames = new FrameReader(protocol.HELLO_BYTES);
  private lock: Uint8Array = new Uint8Array(PIN_BYTES);
  /** What closing will ask of the reader. */
  private owed = 0;

  constructor(
    private readonly port: Port,
    private readonly owner: LinkOwner,
  ) {}

  /** Gives an `Outcome`. */
  receive(line: number, byte: number): number {
    if (line === Line.gsm) return 0;
    if (this.open) {
      if (line === Line.rs232) this.owed |= Outcome.missedScale;
    } else if (this.timer.running) return 0;
    else if (byte === protocol.FLAG && line !== this.line) {
      this.line = line;
      this.frames.forget();
    }
    const frame = line === this.line ? this.frames.hear(byte) : undefined;
    return frame && !(frame[0] & HEAD.reply) ? this.serve(frame) : 0;
  }

  /** Also for when the timer runs out. Gives an `Outcome`. */
  close(): number {
    const { owed } = this;
    this.open = false;
    this.owed = 0;
    this.timer.stop();
    this.frames = new FrameReader(protocol.HELLO_BYTES);
    return owed;
  }

  private reply(request: Uint8Array): FrameWriter {
    const head = request.slice(0, HEAD.bytes);
    head[0] |= HEAD.reply;
    return new FrameWriter((byte) => this.port.send(this.line, byte)).put(head);
  }

  private serve(request: Uint8Array): number {
    const command = request[0] & HEAD.command;
    const address = getNumber(request, 1, NUMBER_BYTES);
    const data = request.subarray(HEAD.bytes);
    if (command === Command.hello) return data.length === PIN_BYTES ? this.greet(request, data) : 0;
    if (!this.open) return 0;
    this.timer.start(protocol.SESSION_MS);
    if (command === Command.bye) {
      this.reply(request).end();
      return this.close() | (address & (Outcome.equal | Outcome.unequal));
    }
    if (command <= Command.note) this.write(request, address, data);
    else if (data.length === NUMBER_BYTES && command <= Command.pageSums)
      this.serveRange(request, address, getNumber(data, 0, NUMBER_BYTES));
    return 0;
  }

  private greet(request: Uint8Array, pin: Uint8Array): number {
    const { owner, open } = this;
    // In a session the PIN's place may have been overwritten.
    if (!open) this.lock = owner.lock;
    const reply = this.reply(request);
    if (this.lock[0] !== 0 && this.lock.some((byte, at) => byte !== pin[at])) {
      reply.end();
      const outcome = this.close();
      this.timer.start(protocol.PENALTY_MS);
      return outcome;
    }
    const fault = owner.fault ? FAULTS.indexOf(owner.fault) + 1 : 0;
    reply.put(Uint8Array.of(protocol.PROTOCOL_VERSION, FORMAT_VERSION, fault));
    reply.put(numberBytes(this.port.eeprom.size, 4)).end();
    this.timer.start(protocol.SESSION_MS);
    if (open) return 0;
    this.open = true;
    this.owed = Outcome.redraw;
    this.frames = new FrameReader(protocol.REQUEST_BYTES);
    return Outcome.redraw;
  }

  private holds(address: number, length: number): boolean {
    return length > 0 && address + length <= this.port.eeprom.size;
  }

  /** Without data, it erases the rest of the page. A `note` is a write to bytes that the store has no use for. */
  private write(request: Uint8Array, address: number, data: Uint8Array): void {
    const room = PAGE_BYTES - (address % PAGE_BYTES);
    const bytes = data.length > 0 ? data : new Uint8Array(room).fill(ERASED);
    if (bytes.length > room || !this.holds(address, bytes.length)) return;
    if ((request[0] & HEAD.command) === Command.write) this.owed |= Outcome.restart;
    this.port.eeprom.write(address, bytes);
    this.reply(request).end();
  }

  private serveRange(request: Uint8Array, address: number, length: number): void {
    if (!this.holds(address, length)) return;
    const { eeprom } = this.port;
    const command = request[0] & HEAD.command;
    const reply = this.reply(request);
    const page = new Uint8Array(PAGE_BYTES);
    let sum = CHECK_START;
    forEachPiece(address, length, (done, piece) => {
      const bytes = page.subarray(0, piece);
      eeprom.read(address + done, bytes);
      if (command === Command.read) reply.put(bytes);
      else sum = check(bytes, sum);
      if (command === Command.pageSums || (command === Command.sum && done + piece === length)) {
        reply.put(numberBytes(sum, CHECK_BYTES));
        sum = CHECK_START;
      }
    });
    reply.end();
  }
}
