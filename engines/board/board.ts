// The whole board: the CPU running the firmware, and the chips wired to it as device/avr/board.h says.
// The clock chip stands still except in `passTime` and `runFor`, so the firmware's work takes none of the VM's time.
import { PinState } from "avr8js";
import type { LineFormat } from "../../image/program/line-format.js";
import { FIRST_ANTENNA, FIRST_CLOCK } from "../../vm/engine.js";
import { Battery, Line } from "../../vm/port.js";
import { ClockChip } from "./clock-chip.js";
import { EepromChip } from "./eeprom-chip.js";
import type { Firmware } from "./firmware.js";
import { LcdChip } from "./lcd-chip.js";
import { CYCLES_PER_MS, Mcu } from "./mcu.js";
import { BluetoothModule, TagModule, tagLine } from "./modules.js";
import { wireSpiBus } from "./spi-bus.js";

const PortB = { eepromSelect: 0, lcdSelect: 4, lcdData: 5, lcdReset: 6, clockSelect: 7 } as const;
const PortC = { bluetoothCommand: 3, radioToGsm: 4, rs232Enable: 5 } as const;
const RADIO_UART = 2;
const TAG_UART = 3;
const BLUETOOTH_EDGE_PIN = 4;
const GPIOR0 = 0x3e;

/** Long enough for the firmware to sample keys and battery until they count as steady. */
const SAMPLING_MS = 17;
/** The firmware counts the clock's pulses in 16 bits. */
const LONGEST_STEP_MS = 60_000;
const HUNG_AFTER_MS = 120_000;

export class Board {
  readonly eeprom = new EepromChip(() => this.cycles);
  readonly lcd = new LcdChip();
  readonly clock = new ClockChip(FIRST_CLOCK);
  readonly bluetooth = new BluetoothModule();
  tagModule = new TagModule(() => this.antenna);
  antenna = FIRST_ANTENNA;
  /** Called as each byte leaves on one of LINES. */
  onSend: (line: number, byte: number) => void = () => {};
  mcu: Mcu;
  /** When the power came on, a key or the clock last moved, or a tag's line arrived. */
  lastCauseCycle = 0;
  private heldKey: number | undefined;
  private battery: number = Battery.good;
  private earlierStackBytes = 0;
  private poweredMs = 0;
  private lastSentCycle = 0;

  /** It starts without power. */
  constructor(private readonly firmware: Firmware) {
    this.mcu = new Mcu(firmware.flash);
    this.mcu.haltWhen(() => true);
  }

  get cycles(): number {
    return this.mcu.cpu.cycles;
  }

  get signals(): number {
    return [0, 1, 2].reduce((signals, pin) => signals | (this.isHigh(pin) ? 1 << pin : 0), 0);
  }

  /** What `hds_fault` last gave. */
  get faultNumber(): number {
    return this.mcu.cpu.data[GPIOR0];
  }

  /** Over all power cycles. */
  get peakStackBytes(): number {
    return Math.max(this.earlierStackBytes, this.mcu.peakStackBytes(this.firmware.staticRamBytes));
  }

  /** Undefined while the line is switched off. */
  lineFormat(line: number): LineFormat | undefined {
    const on = line === Line.usb || this.isHigh(PortC.rs232Enable + line - Line.rs232);
    return on ? this.mcu.uarts[Math.min(line, RADIO_UART)].format : undefined;
  }

  /** Power is lost, if there was any, and comes back. Nothing has run yet. */
  powerOn(): void {
    this.earlierStackBytes = this.peakStackBytes;
    this.mcu = new Mcu(this.firmware.flash);
    this.poweredMs = 0;
    this.lastSentCycle = 0;
    this.tagModule = new TagModule(() => this.antenna);
    this.eeprom.powerOn();
    this.lcd.holdInReset(true);
    this.wireSpi();
    this.wireUarts();
    this.mcu.ports.a.addListener(() => this.driveKeyColumns());
    this.driveKeyColumns();
    this.setBattery(this.battery);
    this.lastCauseCycle = 0;
  }

  /** The write under way never ends. The supply lasts until the bytes that the VM has already sent have left. */
  failDuringWrite(): void {
    this.eeprom.busyUntilCycle = Number.POSITIVE_INFINITY;
    this.mcu.haltWhen(() => !this.mcu.uarts.some((uart) => uart.busy) && this.mcu.cpu.interruptsEnabled);
  }

  holdKey(key: number | undefined): void {
    this.heldKey = key;
    this.lastCauseCycle = this.cycles;
    this.driveKeyColumns();
  }

  setBattery(state: number): void {
    this.battery = state;
    this.mcu.adc.channelValues[0] = state === Battery.low ? 3.3 : 3.9;
    this.mcu.ports.g.setPin(0, state !== Battery.charging);
  }

  presentTag(tag: Uint8Array, halfDuplex: boolean): void {
    if (!this.tagModule.antennaOn) return;
    const line = tagLine(tag, halfDuplex);
    const uart = this.mcu.uarts[TAG_UART];
    // The firmware does not wait for the line feed.
    uart.receive(line.slice(0, -1), () => {
      this.lastCauseCycle = this.cycles;
    });
    uart.receive(line.slice(-1));
  }

  /** The bytes start to arrive, at the line's speed. They are lost if it is switched off. */
  receive(line: number, bytes: Iterable<number>): void {
    if (!this.lineFormat(line)) return;
    if (line >= Line.bluetooth) this.receiveFromRadio(line, bytes);
    else this.mcu.uarts[line].receive(bytes);
  }

  /** Runs until the firmware sleeps with nothing left to do, send or write. */
  settle(): void {
    const { mcu } = this;
    const isQuiet = (): boolean => !this.eeprom.busy && !mcu.uarts.some((uart) => uart.busy);
    for (let start = this.cycles; !mcu.run(start + HUNG_AFTER_MS * CYCLES_PER_MS, isQuiet); start = this.cycles) {
      if (Math.max(this.lastSentCycle, this.eeprom.busyUntilCycle) > start) continue;
      throw new Error(`the firmware hangs near address 0x${(2 * mcu.cpu.pc).toString(16)}`);
    }
  }

  /** Lets the firmware notice a change of keys, battery or clock, and settles. */
  sample(): void {
    this.mcu.run(this.cycles + SAMPLING_MS * CYCLES_PER_MS, () => false);
    this.settle();
  }

  /** The clock moves at once, and its pulses come in bursts while the CPU sleeps. */
  passTime(milliseconds: number): void {
    this.clock.advance(milliseconds);
    let left = milliseconds;
    do {
      this.pulse(Math.min(left, LONGEST_STEP_MS));
      this.sample();
      left -= LONGEST_STEP_MS;
    } while (left > 0 && !this.mcu.halted);
  }

  /** As on a real board: CPU, lines and clock all move together. */
  runFor(milliseconds: number): void {
    const start = this.cycles;
    for (let passed = 1; passed <= milliseconds; passed++) {
      this.mcu.run(start + passed * CYCLES_PER_MS, () => false);
      this.clock.advance(1);
      this.pulse(1);
    }
  }

  /** A pulse is shorter than a millisecond, so rounding up never makes the firmware count one too many. */
  private pulse(milliseconds: number): void {
    const pulsesSoFar = (): number => Math.ceil((this.poweredMs * 1024) / 1000);
    const before = pulsesSoFar();
    this.poweredMs += milliseconds;
    this.lastCauseCycle = this.cycles;
    if (this.clock.pulsesAt1024Hz) this.mcu.pulseTimer5(pulsesSoFar() - before);
  }

  private isHigh(pin: number): boolean {
    return this.mcu.ports.c.pinState(pin) === PinState.High;
  }

  private driveKeyColumns(): void {
    const port = this.mcu.ports.a;
    const key = this.heldKey;
    const pulledDown = key !== undefined && port.pinState(key >> 2) === PinState.Low ? key & 3 : undefined;
    for (let column = 0; column < 4; column++)
      port.setPin(4 + column, column !== pulledDown && port.pinState(4 + column) === PinState.InputPullUp);
  }

  private wireSpi(): void {
    const chips = [
      { chip: this.eeprom, pin: PortB.eepromSelect },
      { chip: this.lcd, pin: PortB.lcdSelect },
      { chip: this.clock, pin: PortB.clockSelect },
    ];
    wireSpiBus(this.mcu, chips);
    this.mcu.ports.b.addListener((pins) => {
      this.lcd.takesPixels = (pins & (1 << PortB.lcdData)) !== 0;
      this.lcd.holdInReset((pins & (1 << PortB.lcdReset)) === 0);
    });
  }

  private wireUarts(): void {
    const { uarts } = this.mcu;
    const send = (line: number, byte: number): void => {
      this.lastSentCycle = this.cycles;
      this.onSend(line, byte);
    };
    for (const line of [Line.usb, Line.rs232]) uarts[line].onSend = (byte) => send(line, byte);
    uarts[RADIO_UART].onSend = (byte) => {
      if (this.isHigh(PortC.radioToGsm)) send(Line.gsm, byte);
      else if (!this.isHigh(PortC.bluetoothCommand)) send(Line.bluetooth, byte);
      else this.receiveFromRadio(Line.bluetooth, this.bluetooth.hear(byte));
    };
    uarts[TAG_UART].onSend = (byte) => uarts[TAG_UART].receive(this.tagModule.hear(byte));
  }

  private receiveFromRadio(line: number, bytes: Iterable<number>): void {
    const { mcu } = this;
    mcu.uarts[RADIO_UART].receive(bytes, () => mcu.fallingEdge(BLUETOOTH_EDGE_PIN + line - Line.bluetooth));
  }
}
