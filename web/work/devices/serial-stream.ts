// A Web Serial port as the byte stream that transfers and tag readers use.
import type { ByteStream } from "../../../link/ports.js";
import { InputError } from "../../../text/diagnostic.js";

/** The errors after which a port gives a new stream to read. */
const LINE_ERRORS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];
/** Stands for bytes that were lost, so that the two ends of a tag or a weight are never joined into another. */
export const LOST_BYTES = Uint8Array.of(0xff);
/** The default of 255 bytes overflows while the page is busy. */
const BUFFER_BYTES = 65_536;

export const hasWebSerial = (): boolean => "serial" in navigator;

/** Asks the user for a port. Undefined if none is chosen. */
export async function choosePort(): Promise<SerialPort | undefined> {
  try {
    return await navigator.serial.requestPort();
  } catch (error) {
    if (error instanceof DOMException && error.name === "NotFoundError") return undefined;
    throw new InputError(`the browser does not allow serial ports here: ${(error as Error).message}`);
  }
}

class SerialStream implements ByteStream {
  readonly closed: Promise<void>;
  private readonly listeners: ((bytes: Uint8Array) => void)[] = [];
  private readonly early: Uint8Array[] = [];
  private readonly writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private isClosing = false;

  constructor(private readonly port: SerialPort) {
    this.writer = port.writable?.getWriter();
    this.closed = this.readAll().finally(() => this.release());
  }

  private deliver(bytes: Uint8Array): void {
    if (this.listeners.length === 0) this.early.push(bytes);
    for (const listener of this.listeners) listener(bytes);
  }

  private async readAll(): Promise<void> {
    while (this.port.readable && !this.isClosing) {
      const reader = this.port.readable.getReader();
      this.reader = reader;
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) this.deliver(next.value);
        return;
      } catch (error) {
        if (!LINE_ERRORS.includes((error as Error).name)) return;
        this.deliver(LOST_BYTES);
      } finally {
        reader.releaseLock();
      }
    }
  }

  private async release(): Promise<void> {
    // Both calls fail on a port that has gone away, which is then closed already.
    await (this.isClosing ? this.writer?.close() : this.writer?.abort())?.catch(() => undefined);
    this.writer?.releaseLock();
    await this.port.close().catch(() => undefined);
  }

  onData(listener: (bytes: Uint8Array) => void): void {
    this.listeners.push(listener);
    for (const bytes of this.early.splice(0)) listener(bytes);
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.writer?.write(bytes).catch(() => Promise.reject(new InputError("the port was disconnected")));
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.reader?.cancel().catch(() => undefined);
    return this.closed;
  }
}

export async function openStream(port: SerialPort, options: SerialOptions): Promise<ByteStream> {
  try {
    await port.open({ ...options, bufferSize: BUFFER_BYTES });
  } catch (error) {
    const isOpen = (error as Error).name === "InvalidStateError";
    const cause = isOpen ? "this page is already using it" : "the device is off, or another program is using it";
    throw new InputError(`the port cannot be opened: ${cause}`);
  }
  return new SerialStream(port);
}
