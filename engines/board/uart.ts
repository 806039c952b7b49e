// A USART with its two-byte receive buffer and overruns. avr8js's own has neither, so it could not show a lost byte.
import type { CPU } from "avr8js";
import { BAUD_RATES, type LineFormat } from "../../image/program/line-format.js";
import { sameSpeed } from "./serial-module.js";

type Interrupt = Parameters<CPU["setInterruptFlag"]>[0];

const Status = { received: 0x80, sent: 0x40, empty: 0x20, misframed: 0x10, overrun: 0x08, doubleSpeed: 0x02 } as const;
const Control = { receive: 0x10, send: 0x08 } as const;
const Register = { status: 0, control: 1, format: 2, divisorLow: 4, divisorHigh: 5, data: 6 } as const;

/** How the other end sends: with eight data bits and no parity. */
export interface Sender {
  baud: number;
  stopBits: number;
}

interface Incoming {
  byte: number;
  onArrival?: () => void;
  sender?: Sender;
}

export class Uart {
  /** Called when a byte's stop bit has left. */
  onSend: (byte: number) => void = () => {};
  private readonly onTheWire: Incoming[] = [];
  private readonly received: number[] = [];
  private readonly sending: number[] = [];
  private readonly receiveInterrupt: Interrupt;
  private readonly sentInterrupt: Interrupt;

  constructor(
    private readonly cpu: CPU,
    private readonly cpuHz: number,
    private readonly base: number,
    vector: number,
  ) {
    const interrupt = (address: number, mask: number): Interrupt => ({
      address,
      flagRegister: base + Register.status,
      flagMask: mask,
      enableRegister: base + Register.control,
      enableMask: mask,
    });
    this.receiveInterrupt = { ...interrupt(vector, Status.received), constant: true };
    this.sentInterrupt = interrupt(vector + 4, Status.sent);
    cpu.data[base + Register.status] = Status.empty;
    cpu.data[base + Register.format] = 6;
    cpu.writeHooks[base + Register.status] = (value, old) => {
      cpu.data[base + Register.status] = (old & ~Status.doubleSpeed) | (value & Status.doubleSpeed);
      return true;
    };
    cpu.readHooks[base + Register.data] = () => this.take();
    cpu.writeHooks[base + Register.data] = (value) => this.send(value);
  }

  get busy(): boolean {
    return this.onTheWire.length + this.received.length + this.sending.length > 0;
  }

  get baud(): number {
    return this.cpuHz / this.cyclesPerBit;
  }

  /** While the transmitter is on, it drives its pin high between bytes. */
  get drivesPin(): boolean {
    return (this.register(Register.control) & Control.send) !== 0;
  }

  get format(): LineFormat {
    const bits = this.register(Register.format);
    const { baud } = this;
    const speed = BAUD_RATES.findIndex((rate) => sameSpeed(baud, rate));
    if (speed < 0) throw new Error(`the firmware set a UART to ${Math.round(baud)} baud, which nothing else speaks`);
    return { speed, dataBits: (bits >> 1) & 3, parity: bits & 0x20 ? (bits >> 4) & 1 : 2, stopBits: (bits >> 3) & 1 };
  }

  /** The other end sends these, back to back. Without a `sender` it uses the line's own format. */
  receive(bytes: Iterable<number>, onArrival?: () => void, sender?: Sender): void {
    if (!this.isListening) return;
    for (const byte of bytes) if (this.onTheWire.push({ byte, onArrival, sender }) === 1) this.startReceiving();
  }

  /** The other end has lost its power in the middle of a byte. */
  cutOff(): void {
    this.onTheWire.splice(1);
    if (this.onTheWire.length > 0) this.onTheWire[0] = { byte: 0, sender: this.onTheWire[0].sender };
  }

  private get isListening(): boolean {
    return (this.register(Register.control) & Control.receive) !== 0;
  }

  private register(offset: number): number {
    return this.cpu.data[this.base + offset];
  }

  private get cyclesPerBit(): number {
    const divisor = this.register(Register.divisorHigh) * 256 + this.register(Register.divisorLow) + 1;
    return divisor * (this.register(Register.status) & Status.doubleSpeed ? 8 : 16);
  }

  private get bitsPerByte(): number {
    const { dataBits, parity, stopBits } = this.format;
    return 1 + 5 + dataBits + (parity === 2 ? 0 : 1) + 1 + stopBits;
  }

  private startReceiving(): void {
    const { sender } = this.onTheWire[0];
    const seconds = sender ? (9 + sender.stopBits) / sender.baud : this.bitsPerByte / BAUD_RATES[this.format.speed];
    this.cpu.addClockEvent(() => this.finishReceiving(), Math.round(seconds * this.cpuHz));
  }

  private finishReceiving(): void {
    const [incoming] = this.onTheWire.splice(0, 1);
    if (this.onTheWire.length > 0) this.startReceiving();
    if (!this.isListening) return;
    const { byte, onArrival, sender } = incoming;
    onArrival?.();
    if (sender && !sameSpeed(sender.baud, this.baud)) this.cpu.data[this.base + Register.status] |= Status.misframed;
    if (this.received.length < 2) this.received.push(byte);
    else this.cpu.data[this.base + Register.status] |= Status.overrun;
    this.cpu.setInterruptFlag(this.receiveInterrupt);
  }

  private take(): number {
    const byte = this.received.shift() ?? 0;
    this.cpu.data[this.base + Register.status] &= ~(Status.overrun | Status.misframed);
    if (this.received.length === 0) this.cpu.clearInterrupt(this.receiveInterrupt);
    return byte;
  }

  private send(byte: number): boolean {
    if (!this.drivesPin || this.sending.length === 2) return true;
    if (this.sending.push(byte) === 1) this.startSending();
    else this.cpu.data[this.base + Register.status] &= ~Status.empty;
    return true;
  }

  private startSending(): void {
    this.cpu.addClockEvent(() => this.finishSending(), this.bitsPerByte * this.cyclesPerBit);
  }

  private finishSending(): void {
    const [byte] = this.sending.splice(0, 1);
    this.cpu.data[this.base + Register.status] |= Status.empty;
    if (this.sending.length > 0) this.startSending();
    else this.cpu.setInterruptFlag(this.sentInterrupt);
    this.onSend(byte);
  }
}
