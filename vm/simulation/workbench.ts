import type { Observation, ReaderEvent } from "../engine.js";
import { Key, Line } from "../port.js";
import type { Trace } from "../runtime.js";
import { Modem } from "./modem.js";
import { Simulator } from "./simulator.js";

/** A program that never stops talking to the modem must not hang whoever plays it. */
const MOST_MODEM_TURNS = 64;

/** A simulated reader, switched on, with a modem plugged into it. */
export class Workbench {
  readonly simulator: Simulator;
  readonly modem = new Modem();

  /** @param observe is called for every event, the first power-on and the modem's replies included */
  constructor(
    eeprom: Uint8Array,
    private readonly observe: (event: ReaderEvent, observation: Observation) => void = () => undefined,
    trace?: Trace,
  ) {
    this.simulator = new Simulator(eeprom, trace);
    this.apply({ kind: "power" });
  }

  apply(first: ReaderEvent): void {
    let event = first;
    for (let turn = 0; turn < MOST_MODEM_TURNS; turn++) {
      const observation = this.simulator.apply(event);
      this.observe(event, observation);
      const bytes = this.modem.receive(observation.sent[Line.gsm]);
      if (bytes.length === 0) return;
      event = { kind: "serial", line: Line.gsm, bytes };
    }
  }

  press(key: number, long = false): void {
    this.apply({ kind: "key", key, long });
  }

  wait(milliseconds: number): void {
    this.apply({ kind: "wait", milliseconds });
  }

  /** Delivers a scale's bytes on RS232. It returns false if that line is off, and the bytes are lost. */
  receiveFromScale(bytes: Uint8Array): boolean {
    const isOn = this.simulator.port.isOn(Line.rs232);
    this.apply({ kind: "serial", line: Line.rs232, bytes });
    return isOn;
  }

  /** Page writes to the EEPROM so far. An event has changed the memory if it has raised this number. */
  get eepromWrites(): number {
    return this.simulator.port.eeprom.writes;
  }

  /** Presses Read, unless the antenna is reading all the time, and presents the tag. */
  scan(tag: Uint8Array, halfDuplex: boolean): void {
    if (!this.simulator.reader?.application?.antenna.continuous) this.press(Key.read);
    this.apply({ kind: "tag", tag, halfDuplex });
  }
}
