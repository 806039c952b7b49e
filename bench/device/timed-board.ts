// The emulated board with a stopwatch on it. The reference VM works out the keys, and vouches for every result.
import { setImmediate } from "node:timers/promises";
import { Follower } from "../../conformance/compare.js";
import { Recorder } from "../../conformance/recording.js";
import { BoardEngine } from "../../engines/board/engine.js";
import type { Firmware } from "../../engines/board/firmware.js";
import { CYCLES_PER_MS } from "../../engines/board/mcu.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player } from "../../vm/scenario/play.js";

/** Of one event. */
export interface Timing {
  /** From its cause to the last pixel at the LCD. All that it changed is in the EEPROM by then. */
  screenMs: number;
  /** From its cause to the end of its last page write. */
  storedMs: number;
  /** The longest search for a value in it. */
  seekMs: number;
}

/** Rounded up to a hundredth. */
const asMs = (cycles: number): number => Math.ceil((100 * cycles) / CYCLES_PER_MS) / 100;

export const play = (player: Player, script: string): void => player.play(parseScenario(script, "benchmark"));

export class TimedBoard {
  readonly player: Player;
  private readonly recorder: Recorder;
  private timing: Timing = { screenMs: Number.NaN, storedMs: Number.NaN, seekMs: 0 };

  private constructor(
    eeprom: Uint8Array,
    private readonly engine: BoardEngine,
    private readonly follower: Follower,
    private readonly seekAddress: number,
  ) {
    this.recorder = new Recorder(eeprom);
    this.player = new Player(this.recorder.eeprom, { observe: this.recorder.observe });
    const { board } = engine;
    board.lcd.onFrame = () => {
      if (board.eeprom.busy) throw new Error("the firmware showed a screen before its write had ended");
      this.timing.screenMs = asMs(board.cycles - board.lastCauseCycle);
      this.timing.storedMs = asMs(board.eeprom.busyUntilCycle - board.lastCauseCycle);
    };
  }

  static async around(eeprom: Uint8Array, firmware: Firmware): Promise<TimedBoard> {
    const engine = new BoardEngine(eeprom, firmware);
    const seek = firmware.symbols.find(({ name }) => name.split(".")[0] === "store_find");
    if (!seek) throw new Error("the firmware has no function store_find");
    return new TimedBoard(eeprom, engine, await Follower.start(async () => engine, eeprom), seek.address);
  }

  get peakStackBytes(): number {
    return this.engine.board.peakStackBytes;
  }

  /** Plays scenario steps, and times the last event that they come to. With no steps, that is the first power-on. */
  async time(script: string): Promise<Timing> {
    // Emulation never waits, and would otherwise keep a test runner from its own work for minutes.
    await setImmediate();
    play(this.player, script);
    for (const step of this.recorder.recording.steps.splice(0)) {
      const timing = { screenMs: Number.NaN, storedMs: Number.NaN, seekMs: 0 };
      this.timing = timing;
      this.engine.board.mcu.timeCalls(this.seekAddress, (cycles) => {
        timing.seekMs = Math.max(timing.seekMs, asMs(cycles));
      });
      const mismatch = await this.follower.follow(step);
      if (mismatch) throw new Error(`the board differs from the reference VM: ${mismatch.findings.join("; ")}`);
    }
    return this.timing;
  }

  async timeEach(scripts: readonly string[]): Promise<Timing[]> {
    const timings: Timing[] = [];
    for (const script of scripts) timings.push(await this.time(script));
    return timings;
  }
}
