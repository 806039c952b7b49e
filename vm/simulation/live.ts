import type { Engine, Observation, ReaderEvent } from "../engine.js";
import { Line } from "../port.js";
import { Modem } from "./modem.js";

/** Any engine, with a modem plugged in, for events that come from people and ports and so may overlap. */
export class LiveReader {
  readonly modem = new Modem();
  /** The newest. */
  observation: Observation | undefined;
  private readonly observers: ((event: ReaderEvent, observation: Observation) => void)[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly engine: Engine) {}

  observe(observer: (event: ReaderEvent, observation: Observation) => void): void {
    this.observers.push(observer);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  async apply(event: ReaderEvent): Promise<void> {
    const bytes = await this.inTurn(async () => {
      const observation = await this.engine.apply(event);
      this.observation = observation;
      for (const observer of this.observers) observer(event, observation);
      return this.modem.hear(observation.sent[Line.gsm]);
    });
    if (bytes.length > 0) await this.apply({ kind: "serial", line: Line.gsm, bytes });
  }

  eeprom(): Promise<Uint8Array> {
    return this.inTurn(() => this.engine.eeprom());
  }

  close(): Promise<void> {
    return this.inTurn(() => this.engine.close());
  }
}
