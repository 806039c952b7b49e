// The whole board: the CPU running the firmware, and the parts wired to it as pins.ts says.
// The clock chip stands still except in `passTime` and `runFor`, so the firmware's work takes none of the VM's time.
import { PinState } from "avr8js";
import type { LineFormat } from "../../image/program/line-format.js";
import { FIRST_CLOCK } from "../../vm/engine.js";
import { Battery, Line } from "../../vm/port.js";
import { Bootloader } from "./bootloader.js";
import { ClockChip } from "./clock-chip.js";
import { EepromChip } from "./eeprom-chip.js";
import type { Firmware } from "./firmware.js";
import { Hc05 } from "./hc05.js";
import { wireKeypad } from "./keypad.js";
import { LcdChip } from "./lcd-chip.js";
import { CYCLES_PER_MS, Mcu } from "./mcu.js";
import { PINS, SIGNAL_PINS, UARTS } from "./pins.js";
import { wireRadios } from "./radios.js";
import { Sim800 } from "./sim800.js";
import { wireSpiBus } from "./spi-bus.js";
import { type Tag, type TagModule, Wl134a, wireTagModules } from "./tag-modules.js";

/** The two registers in which the firmware leaves its state for a debugger. */
const FAULT_REGISTER = 0x3e;
const BUSY_REGISTER = 0x4a;
/** By line, after USB. */
const ENABLE_PINS = [PINS.rs232Enable, PINS.bluetoothPower, PINS.modemPower];

/** Long enough for the firmware to sample keys and battery until they count as steady. */
const SAMPLING_MS = 17;
/** The firmware counts the clock's pulses in 16 bits. */
const LONGEST_STEP_MS = 60_000;
const HUNG_AFTER_MS = 120_000;

export interface Parts {
  tagModules: readonly TagModule[];
  bluetooth: Hc05 | undefined;
  modem: Sim800 | undefined;
  /** Chips that are not on the SPI bus. */
  missing: readonly ("eeprom" | "clock")[];
  /** On its battery, the board can cut its own supply. */
  supply: "usb" | "battery";
}

export class Board {
  readonly eeprom = new EepromChip(() => this.cycles);
  readonly lcd = new LcdChip();
  readonly clock = new ClockChip(FIRST_CLOCK);
  readonly parts: Parts;
  /** Called as each byte leaves on one of LINES. What the firmware says to start a radio module does not. */
  onSend: (line: number, byte: number) => void = () => {};
  mcu: Mcu;
  /** When the power came on, a key or the clock last moved, or a tag's report arrived. */
  lastCauseCycle = 0;
  private bootloader: Bootloader | undefined;
  private heldKey: number | undefined;
  private driveKeypad = (): void => {};
  private battery: number = Battery.good;
  private earlierStackBytes = 0;
  private poweredMs = 0;
  private lastSentCycle = 0;

  /** It starts without power. */
  constructor(
    private readonly firmware: Firmware,
    parts: Partial<Parts> = {},
  ) {
    const usual: Parts = {
      tagModules: [new Wl134a()],
      bluetooth: new Hc05(),
      modem: new Sim800(),
      missing: [],
      supply: "usb",
    };
    this.parts = { ...usual, ...parts };
    this.mcu = new Mcu(firmware.flash);
    this.mcu.haltWhen(() => true);
  }

  get cycles(): number {
    return this.mcu.cpu.cycles;
  }

  get signals(): number {
    return SIGNAL_PINS.reduce((signals, pin, bit) => signals | (this.mcu.isHigh(pin) ? 1 << bit : 0), 0);
  }

  /** Both modules look for tags whenever they have power. */
  get antennaOn(): boolean {
    return this.mcu.isHigh(PINS.tagPower);
  }

  /** What `hds_fault` last gave. */
  get faultNumber(): number {
    return this.mcu.cpu.data[FAULT_REGISTER];
  }

  /** Over all power cycles. */
  get peakStackBytes(): number {
    return Math.max(this.earlierStackBytes, this.mcu.peakStackBytes(this.firmware.staticRamBytes));
  }

  /** Undefined while the line is switched off. */
  lineFormat(line: number): LineFormat | undefined {
    const on = line === Line.usb || this.mcu.isHigh(ENABLE_PINS[line - Line.rs232]);
    return on ? this.mcu.uarts[Math.min(line, UARTS.radio)].format : undefined;
  }

  /** Power is lost, if there was any, and comes back. The bootloader is skipped, and nothing has run yet. */
  powerOn(): void {
    this.earlierStackBytes = this.peakStackBytes;
    this.mcu = new Mcu(this.firmware.flash);
    this.bootloader = undefined;
    this.poweredMs = 0;
    this.lastSentCycle = 0;
    this.eeprom.powerOn();
    this.wireSpi();
    this.wireLines();
    this.wireSupply();
    this.driveKeypad = wireKeypad(this.mcu, () => this.heldKey);
    this.setBattery(this.battery);
    this.lastCauseCycle = 0;
  }

  /** The PC opens the USB port, which resets the CPU into its bootloader. Only `runFor` leads on from there. */
  openUsbPort(): void {
    this.powerOn();
    this.bootloader = new Bootloader();
  }

  /** The write under way never ends. The supply lasts until the bytes that the VM has already sent have left. */
  failDuringWrite(): void {
    this.eeprom.busyUntilCycle = Number.POSITIVE_INFINITY;
    this.mcu.haltWhen(() => !this.mcu.uarts.some((uart) => uart.busy) && this.mcu.cpu.interruptsEnabled);
  }

  holdKey(key: number | undefined): void {
    this.heldKey = key;
    this.lastCauseCycle = this.cycles;
    this.driveKeypad();
  }

  setBattery(state: number): void {
    this.battery = state;
    this.mcu.adc.channelValues[PINS.batteryVoltage.bit] = state === Battery.low ? 3.3 : 3.9;
    this.mcu.drive(PINS.chargerIdle, state !== Battery.charging);
  }

  /** If the antenna is on, the tag stays at it until the module has begun to report it. */
  passTag(module: TagModule, tag: Tag): void {
    while (this.antennaOn && !module.isReading && !this.mcu.halted) this.runCpu(1);
    module.hold(tag);
    module.hold(undefined);
  }

  /** The bytes start to arrive, at the line's speed. They are lost if it is switched off. */
  receive(line: number, bytes: Iterable<number>): void {
    if (this.bootloader && line === Line.usb) this.bootloader.hear();
    else if (line === Line.bluetooth) this.parts.bluetooth?.receive(bytes);
    else if (line === Line.gsm) this.parts.modem?.say(bytes);
    else this.mcu.uarts[line].receive(bytes);
  }

  /** Runs until the firmware sleeps with nothing left to do, send, write or wait for. */
  settle(): void {
    const { mcu } = this;
    const isQuiet = (): boolean =>
      mcu.cpu.data[BUSY_REGISTER] === 0 && !this.eeprom.busy && !mcu.uarts.some((uart) => uart.busy);
    for (let start = this.cycles; !mcu.run(start + HUNG_AFTER_MS * CYCLES_PER_MS, isQuiet); start = this.cycles) {
      if (Math.max(this.lastSentCycle, this.eeprom.busyUntilCycle) > start) continue;
      throw new Error(`the firmware hangs near address 0x${(2 * mcu.cpu.pc).toString(16)}`);
    }
  }

  /** Lets the firmware notice a change of keys, battery or clock, and settles. */
  sample(): void {
    this.runCpu(SAMPLING_MS);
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
    for (let passed = 0; passed < milliseconds; passed++) {
      this.clock.advance(1);
      if (this.bootloader?.tick() || this.mcu.watchdogExpired) this.powerOn();
      if (this.bootloader) continue;
      // Whole milliseconds, so that the few cycles by which an instruction overshoots do not add up.
      this.mcu.run((Math.floor(this.cycles / CYCLES_PER_MS) + 1) * CYCLES_PER_MS, () => false);
      this.pulse(1);
    }
  }

  private runCpu(milliseconds: number): void {
    this.mcu.run(this.cycles + milliseconds * CYCLES_PER_MS, () => false);
  }

  /** A pulse is shorter than a millisecond, so rounding up never makes the firmware count one too many. */
  private pulse(milliseconds: number): void {
    const pulsesSoFar = (): number => Math.ceil((this.poweredMs * 1024) / 1000);
    const before = pulsesSoFar();
    this.poweredMs += milliseconds;
    this.lastCauseCycle = this.cycles;
    if (this.clock.pulsesAt1024Hz) this.mcu.pulseTimer5(pulsesSoFar() - before);
  }

  private wireSpi(): void {
    const { mcu, lcd } = this;
    const chips = [
      { chip: this.eeprom, pin: PINS.eepromSelect },
      { chip: lcd, pin: PINS.lcdSelect },
      { chip: this.clock, pin: PINS.clockSelect },
    ];
    const isFitted = ({ chip }: (typeof chips)[number]): boolean =>
      !this.parts.missing.some((name) => this[name] === chip);
    wireSpiBus(mcu, chips.filter(isFitted));
    lcd.takesPixels = false;
    lcd.holdInReset(true);
    // One listener for both pins, since the port changes at every read of the EEPROM.
    mcu.ports[PINS.lcdData.port].addListener((levels) => {
      lcd.takesPixels = (levels & (1 << PINS.lcdData.bit)) !== 0;
      lcd.holdInReset((levels & (1 << PINS.lcdReset.bit)) === 0);
    });
  }

  private wireLines(): void {
    const { mcu } = this;
    const { bluetooth, modem, tagModules } = this.parts;
    const sendOn = (line: number) => (byte: number) => {
      this.lastSentCycle = this.cycles;
      this.onSend(line, byte);
    };
    mcu.uarts[UARTS.usb].onSend = sendOn(Line.usb);
    mcu.uarts[UARTS.rs232].onSend = sendOn(Line.rs232);
    if (bluetooth) bluetooth.onTransmit = sendOn(Line.bluetooth);
    if (modem) modem.onCommandByte = sendOn(Line.gsm);
    wireRadios(mcu, bluetooth, modem);
    wireTagModules(mcu, tagModules);
    for (const module of tagModules)
      module.onReport = () => {
        this.lastCauseCycle = this.cycles;
      };
  }

  /** The Pololu switch goes off when its CTRL pin is pulled low. */
  private wireSupply(): void {
    const { mcu } = this;
    mcu.ports[PINS.supplyControl.port].addListener(() => {
      if (this.parts.supply === "battery" && mcu.stateOf(PINS.supplyControl) === PinState.Low) mcu.haltWhen(() => true);
    });
  }
}
