// A port that stays connected: it is opened again when its device comes back, and when the page starts.
import { signal } from "@preact/signals";
import type { ByteStream } from "../../../link/ports.js";
import { InputError } from "../../../text/diagnostic.js";
import { preference } from "../state/preferences.js";
import { choosePort, hasWebSerial, openStream } from "./serial-stream.js";

const RETRY_MS = 1000;

export const BAUD_RATES = [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];
export const FRAMINGS = {
  "8N1": { dataBits: 8, parity: "none", stopBits: 1 },
  "8N2": { dataBits: 8, parity: "none", stopBits: 2 },
  "8E1": { dataBits: 8, parity: "even", stopBits: 1 },
  "8O1": { dataBits: 8, parity: "odd", stopBits: 1 },
  "7E1": { dataBits: 7, parity: "even", stopBits: 1 },
  "7O1": { dataBits: 7, parity: "odd", stopBits: 1 },
  "7E2": { dataBits: 7, parity: "even", stopBits: 2 },
} as const;

export interface PortSettings {
  baudRate: number;
  framing: keyof typeof FRAMINGS;
  /** A page learns only a port's make, so ports of one make are told apart by their order. */
  device?: { make: string; position: number; alike: number };
}

const makeOf = (port: SerialPort): string => JSON.stringify(port.getInfo());
/** The ports that a connection has, or is waiting for. */
const claimed = new Map<Connection, SerialPort>();

export const isClaimed = (port: SerialPort): boolean => [...claimed.values()].includes(port);

export class Connection {
  readonly settings;
  readonly state = signal<"off" | "waiting" | "on">("off");
  /** Why it is waiting. */
  readonly problem = signal("");
  private stream: ByteStream | undefined;
  private running: { stop: AbortController; ended: Promise<void> } | undefined;

  /** @param attach is given the stream each time that the port opens */
  constructor(
    name: string,
    private readonly attach: (stream: ByteStream) => void,
  ) {
    this.settings = preference<PortSettings>(name, { baudRate: 9600, framing: "8N1" });
  }

  private async findPort(): Promise<SerialPort> {
    const { make, position = 0, alike = 1 } = this.settings.peek().device ?? {};
    const ports = (await navigator.serial.getPorts()).filter((port) => makeOf(port) === make);
    const own = claimed.get(this);
    if (own && ports.includes(own)) return own;
    const free = ports.filter((port) => !isClaimed(port));
    const isOnlyChoice = free.length === 1 && (ports.length >= alike || own !== undefined);
    const port = isOnlyChoice ? free[0] : ports.length === alike ? ports[position] : undefined;
    if (!port || isClaimed(port)) throw new InputError("the device is not there: plug it in, or choose its port again");
    claimed.set(this, port);
    return port;
  }

  private async keepOpen(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      this.state.value = "waiting";
      try {
        const { baudRate, framing } = this.settings.peek();
        const stream = await openStream(await this.findPort(), { baudRate, ...FRAMINGS[framing] });
        this.stream = stream;
        this.state.value = "on";
        this.attach(stream);
        await (stop.aborted ? stream.close() : stream.closed);
        this.problem.value = "the device was disconnected";
      } catch (error) {
        this.problem.value = (error as Error).message;
      }
      this.stream = undefined;
      this.state.value = "waiting";
      if (!stop.aborted) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    this.state.value = "off";
  }

  /** Connects to the port that was chosen before, if any. */
  start(): void {
    if (this.running || !hasWebSerial() || !this.settings.peek().device) return;
    const stop = new AbortController();
    this.problem.value = "";
    this.running = { stop, ended: this.keepOpen(stop.signal) };
  }

  async stop(): Promise<void> {
    const { running } = this;
    running?.stop.abort();
    await this.stream?.close();
    await running?.ended;
    if (this.running === running) this.running = undefined;
  }

  async change(changes: Partial<PortSettings>): Promise<void> {
    this.settings.value = { ...this.settings.peek(), ...changes };
    await this.stop();
    this.start();
  }

  async choose(): Promise<void> {
    const port = await choosePort();
    if (!port) return;
    if (claimed.get(this) !== port && isClaimed(port))
      throw new InputError("the tag reader and the scale each need a port of their own");
    claimed.set(this, port);
    const alike = (await navigator.serial.getPorts()).filter((other) => makeOf(other) === makeOf(port));
    await this.change({ device: { make: makeOf(port), position: alike.indexOf(port), alike: alike.length } });
  }

  async disconnect(): Promise<void> {
    await this.change({ device: undefined });
    claimed.delete(this);
  }

  /** False if the port is not open. */
  write(bytes: Uint8Array): boolean {
    // A port that has gone away shows in `state`.
    this.stream?.write(bytes).catch(() => undefined);
    return this.stream !== undefined;
  }
}
