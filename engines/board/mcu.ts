// An ATmega2560 at 16 MHz: avr8js's CPU, with the on-chip parts that the firmware uses.
import * as avr from "avr8js";
import type { Pin, PortName } from "./pins.js";
import { Uart } from "./uart.js";

export const CPU_HZ = 16_000_000;
export const CYCLES_PER_MS = CPU_HZ / 1000;
export const FLASH_BYTES = 256 * 1024;
export const RAM_START = 0x200;

const RAM_END = 0x2200;
const RAM_PAINT = 0xa5;
const OPCODE_SLEEP = 0x9588;
const OPCODE_SEI = 0x9478;
/** `out SREG` from any register. */
const OUT_SREG = { mask: 0xfe0f, opcode: 0xbe0f };
/** avr8js charges 2 cycles for entering an interrupt; this CPU, with its 3-byte return address, takes 5. */
const INTERRUPT_EXTRA_CYCLES = 3;
const NOWHERE = -1;
const EIFR = 0x3c;
const EICRB = 0x6a;
const TCCR5B = 0x121;
const TCNT5 = 0x124;

const PORTS: Record<PortName, avr.AVRPortConfig> = {
  a: avr.portAConfig,
  b: avr.portBConfig,
  c: avr.portCConfig,
  d: avr.portDConfig,
  e: avr.portEConfig,
  f: avr.portFConfig,
  g: avr.portGConfig,
  h: avr.portHConfig,
  j: avr.portJConfig,
  l: avr.portLConfig,
};

export class Mcu {
  readonly cpu: avr.CPU;
  readonly ports: Record<PortName, avr.AVRIOPort>;
  readonly spi: avr.AVRSPI;
  readonly adc: avr.AVRADC;
  readonly uarts: readonly Uart[];
  halted = false;
  /** The watchdog has halted it. Whoever runs it starts a new one, as a reset does. */
  watchdogExpired = false;
  private asleep = false;
  private timer5Count = 0;
  private breakpoint = NOWHERE;
  private onBreakpoint = (): void => {};

  constructor(flash: Uint8Array) {
    const cpu = new avr.CPU(new Uint16Array(flash.buffer, 0, FLASH_BYTES / 2), RAM_END - 0x100);
    cpu.data.fill(RAM_PAINT, RAM_START);
    this.cpu = cpu;
    const ports = Object.entries(PORTS).map(([name, config]) => [
      name,
      new avr.AVRIOPort(cpu, { ...config, pinChange: undefined, externalInterrupts: [] }),
    ]);
    this.ports = Object.fromEntries(ports);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, CPU_HZ));
    cpu.reset = () => {
      this.halted = this.watchdogExpired = true;
    };
    this.spi = new avr.AVRSPI(cpu, { ...avr.spiConfig, spiInterrupt: 0x30 }, CPU_HZ);
    this.adc = new avr.AVRADC(cpu, { ...avr.adcConfig, adcInterrupt: 0x3a });
    new avr.AVRTimer(cpu, { ...avr.timer0Config, compAInterrupt: 0x2a, compBInterrupt: 0x2c, ovfInterrupt: 0x2e });
    this.uarts = [
      new Uart(cpu, CPU_HZ, 0xc0, 0x32),
      new Uart(cpu, CPU_HZ, 0xc8, 0x48),
      new Uart(cpu, CPU_HZ, 0xd0, 0x66),
      new Uart(cpu, CPU_HZ, 0x130, 0x6c),
    ];
    cpu.readHooks[TCNT5] = () => {
      cpu.data[TCNT5 + 1] = this.timer5Count >> 8;
      return this.timer5Count & 255;
    };
    cpu.writeHooks[EIFR] = (value) => {
      cpu.data[EIFR] &= ~value;
      return true;
    };
  }

  stateOf({ port, bit }: Pin): avr.PinState {
    return this.ports[port].pinState(bit);
  }

  isHigh(pin: Pin): boolean {
    return this.stateOf(pin) === avr.PinState.High;
  }

  /** Sets the level that an input reads. */
  drive({ port, bit }: Pin, high: boolean): void {
    this.ports[port].setPin(bit, high);
  }

  /** Reports whether the CPU drives the pin high, now and at each change. */
  watch(pin: Pin, report: (high: boolean) => void): void {
    let wasHigh = this.isHigh(pin);
    report(wasHigh);
    this.ports[pin.port].addListener(() => {
      if (wasHigh === this.isHigh(pin)) return;
      wasHigh = !wasHigh;
      report(wasHigh);
    });
  }

  after(milliseconds: number, action: () => void): void {
    this.cpu.addClockEvent(action, Math.round(milliseconds * CYCLES_PER_MS));
  }

  /** Pulses on pin T5. They are added in one go, which makes a long wait cheap. */
  pulseTimer5(pulses: number): void {
    const countsPulses = (this.cpu.data[TCCR5B] & 6) === 6;
    if (countsPulses) this.timer5Count = (this.timer5Count + pulses) & 0xffff;
  }

  /** A falling edge on one of the pins INT4 to INT7. */
  fallingEdge(pin: number): void {
    if (((this.cpu.data[EICRB] >> (2 * (pin - 4))) & 3) === 2) this.cpu.data[EIFR] |= 1 << pin;
  }

  /** Once the condition holds, the power is gone and no further instruction runs. */
  haltWhen(condition: () => boolean): void {
    this.halted ||= condition();
    if (!this.halted) this.cpu.addClockEvent(() => this.haltWhen(condition), CYCLES_PER_MS);
  }

  /** Reports the cycles that each call of the function at this address takes, interrupts included. */
  timeCalls(address: number, report: (cycles: number) => void): void {
    const { cpu } = this;
    this.breakpoint = address / 2;
    this.onBreakpoint = () => {
      const start = cpu.cycles;
      this.breakpoint = cpu.dataView.getUint32(cpu.SP) & 0xffffff;
      this.onBreakpoint = () => {
        report(cpu.cycles - start);
        this.timeCalls(address, report);
      };
    };
  }

  /** How far down the stack has overwritten the paint that RAM started with. */
  peakStackBytes(staticBytes: number): number {
    let lowest = RAM_START + staticBytes;
    while (lowest < RAM_END && this.cpu.data[lowest] === RAM_PAINT) lowest++;
    return RAM_END - lowest;
  }

  /**
   * Runs up to a cycle count, or until the CPU sleeps and `isDone` agrees. Says whether it stopped before that count.
   */
  run(untilCycle: number, isDone: () => boolean): boolean {
    const { cpu } = this;
    while (!this.halted && cpu.cycles < untilCycle) {
      if (!this.asleep) this.runAwake(untilCycle);
      else if (cpu.nextInterrupt < 0 && isDone()) return true;
      else this.skipToNextEvent(untilCycle);
    }
    return this.halted;
  }

  private runAwake(untilCycle: number): void {
    const { cpu } = this;
    const { progMem } = cpu;
    while (!this.halted && cpu.cycles < untilCycle) {
      if (cpu.pc === this.breakpoint) this.onBreakpoint();
      const opcode = progMem[cpu.pc];
      avr.avrInstruction(cpu);
      if (opcode === OPCODE_SLEEP) {
        this.asleep = true;
        return;
      }
      // On the real CPU no interrupt comes between `sei` or `out SREG` and the instruction after it. avr-gcc counts
      // on that to write the second half of the stack pointer.
      if (opcode !== OPCODE_SEI && (opcode & OUT_SREG.mask) !== OUT_SREG.opcode) this.tick();
    }
  }

  private tick(): void {
    const { cpu } = this;
    const { pc } = cpu;
    cpu.tick();
    if (cpu.pc === pc) return;
    cpu.cycles += INTERRUPT_EXTRA_CYCLES;
    this.asleep = false;
  }

  private skipToNextEvent(untilCycle: number): void {
    const { cpu } = this;
    // avr8js keeps its queue of events private, and has no sleep of its own.
    const { nextClockEvent } = cpu as unknown as { nextClockEvent: { cycles: number } | null };
    const wakesNow = cpu.nextInterrupt >= 0 && cpu.interruptsEnabled;
    if (!wakesNow) cpu.cycles = Math.max(cpu.cycles, Math.min(nextClockEvent?.cycles ?? untilCycle, untilCycle));
    this.tick();
  }
}
