import type { Engine, Observation, ReaderEvent } from "../engine.js";
import type { Step } from "../scenario/parse.js";
import { Player, type PlayerHooks } from "../scenario/play.js";
import type { Workbench } from "./workbench.js";

export interface LiveOptions extends Pick<PlayerHooks, "screenshot"> {
  /** Around its own copy of the EEPROM. Without one, the reference VM is the reader. */
  engine?: Engine;
}

/**
 * A reader, switched on, for events that come from people and ports and so may overlap. The reference VM always runs,
 * since a scenario's steps find their keys by watching it; another engine is given the same events, and is what is seen.
 */
export class LiveReader {
  /** The newest. */
  observation: Observation | undefined;
  private readonly observers: ((event: ReaderEvent, observation: Observation) => void)[] = [];
  private readonly player: Player;
  private readonly engine: Engine | undefined;
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly memory: Uint8Array,
    { engine, screenshot }: LiveOptions = {},
  ) {
    this.engine = engine;
    this.player = new Player(memory, {
      screenshot,
      mayLackImage: true,
      observe: (event, seen) => this.pass(event, seen),
    });
  }

  private pass(event: ReaderEvent, seen: Observation): void {
    this.queue = this.queue.then(async () => {
      const observation = this.engine ? await this.engine.apply(event) : seen;
      this.observation = observation;
      for (const observer of this.observers) observer(event, observation);
    });
    // Whoever waits for the queue gets the failure.
    this.queue.catch(() => undefined);
  }

  /** The reference VM, to look at. Apply events through `apply` or `drive`. */
  get bench(): Workbench {
    return this.player.bench;
  }

  /** It then takes no keys and no tags. */
  get isTransferring(): boolean {
    return this.player.bench.simulator.reader?.link.open ?? false;
  }

  observe(observer: (event: ReaderEvent, observation: Observation) => void): void {
    this.observers.push(observer);
  }

  apply(event: ReaderEvent): Promise<void> {
    this.player.bench.apply(event);
    return this.queue;
  }

  /** Runs a function that applies events, such as `readTag` or `enterDecimalMark`, and waits until they are observed. */
  async drive<Result>(work: (bench: Workbench) => Result): Promise<Result> {
    try {
      return work(this.bench);
    } finally {
      await this.queue;
    }
  }

  /** Throws `ScenarioFailure`. */
  play(step: Step): Promise<void> {
    return this.drive(() => this.player.play([step]));
  }

  async eeprom(): Promise<Uint8Array> {
    const { engine } = this;
    if (!engine) return this.memory;
    const bytes = this.queue.then(async () => (await engine.eeprom()).slice());
    this.queue = bytes.then(() => undefined);
    this.queue.catch(() => undefined);
    return bytes;
  }

  async close(): Promise<void> {
    await this.queue.catch(() => undefined);
    await this.engine?.close();
  }
}
