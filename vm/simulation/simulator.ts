import { fromByteText } from "../../image/program/cursor.js";
import { programCharset } from "../../image/program/describe.js";
import { PowerCut } from "../../image/store/memory-eeprom.js";
import type { Charset } from "../../text/charset.js";
import { codePageCharset } from "../../text/codepages.js";
import { LINE_BREAK } from "../data/masks.js";
import { type EngineFactory, LONG_PRESS_TAKES_MS, type Observation, type ReaderEvent } from "../engine.js";
import { Battery } from "../port.js";
import { Reader } from "../reader.js";
import type { Trace } from "../runtime.js";
import type { Drawn } from "../screen/lcd.js";
import { SimulatedPort } from "./hardware.js";

/** The reference VM on simulated hardware: the reference engine, with its insides in view. */
export class Simulator {
  readonly port: SimulatedPort;
  /** Undefined without power. */
  reader: Reader | undefined;
  private battery: number = Battery.good;

  constructor(
    eeprom: Uint8Array,
    private readonly trace?: Trace,
  ) {
    this.port = new SimulatedPort(eeprom);
  }

  get charset(): Charset {
    const program = this.reader?.application?.vm.program;
    return program ? programCharset(program) : codePageCharset(1252);
  }

  /** What is on the LCD, in Unicode, with a space for each line break. */
  get drawn(): Drawn[] {
    const { charset } = this;
    const decode = (text: string): string => charset.decode(fromByteText(text.replaceAll(LINE_BREAK, " ")));
    return this.reader?.hardware.lcd.drawn.map((item) => ({ ...item, text: decode(item.text) })) ?? [];
  }

  private wait(milliseconds: number): void {
    this.port.passTime(milliseconds);
    this.reader?.advance(milliseconds);
  }

  private deliver(event: ReaderEvent): void {
    const { port, reader } = this;
    switch (event.kind) {
      case "power":
        port.losePower();
        this.reader = new Reader(port, this.trace);
        this.reader.powerOn();
        break;
      case "key":
        if (event.long) this.wait(LONG_PRESS_TAKES_MS);
        reader?.key(event.key, event.long);
        break;
      case "tag":
        if (port.antenna.on) reader?.tag(event.tag, event.halfDuplex);
        break;
      case "serial":
        for (const byte of event.bytes) if (port.isOn(event.line)) reader?.receive(event.line, byte);
        break;
      case "wait":
        this.wait(event.milliseconds);
        break;
      case "clock":
        port.setClock(event.time);
        this.wait(0);
        break;
      case "battery":
        if (event.state !== this.battery) reader?.battery(event.state);
        this.battery = event.state;
        break;
      case "antenna":
        port.status = event.status;
        break;
      case "cut":
        port.eeprom.failAfter(event.writes, event.junk);
    }
    if (event.kind === "power" && this.battery !== Battery.good) this.reader?.battery(this.battery);
  }

  apply(event: ReaderEvent): Observation {
    const { port } = this;
    port.sent = port.sent.map(() => []);
    try {
      this.deliver(event);
    } catch (error) {
      if (!(error instanceof PowerCut)) throw error;
      this.reader = undefined;
      port.losePower();
    }
    const sent = port.sent.map((bytes) => Uint8Array.from(bytes));
    return {
      frame: port.frame.slice(),
      signals: port.signals,
      sent,
      antennaOn: port.antenna.on,
      fault: this.reader?.fault,
      setup: port.setup,
    };
  }
}

export const createReferenceEngine: EngineFactory = async (eeprom) => {
  const simulator = new Simulator(eeprom);
  return { apply: async (event) => simulator.apply(event), eeprom: async () => eeprom, close: async () => undefined };
};
