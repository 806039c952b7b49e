// The flock program on the real firmware. Each figure is the worst of its trials.
import type { Firmware } from "../../engines/board/firmware.js";
import { openImage } from "../../herd/herd.js";
import { saveImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { ANIMALS, Column, type Flock, lambTags, loneliest, season, spreadOver, tagsByCost } from "./herd.js";
import { TimedBoard, type Timing } from "./timed-board.js";

export const SEASON_SCANS = 2500;

const CLOCK = "clock 2026-03-14 08:30:00";
const LAMBING = `${CLOCK}\nmenu "New lamb"`;
const WEIGHING = `${CLOCK}\nmenu "Weigh"`;
const BY_AGE = 'menu "Browse" "By age"';
const [NEXT, PREVIOUS] = ["key up long", "key down long"];

const scans = (tags: readonly string[]): string[] => tags.map((tag) => `tag ${tag}`);
const known = (tags: readonly string[]): string[] => tags.map((tag) => `tag ${tag}\nexpect text "${tag.slice(-4)}"`);
const worst = (timings: readonly Timing[], figure: keyof Timing = "screenMs"): number =>
  Math.max(...timings.map((timing) => timing[figure]));
const median = (timings: readonly Timing[], figure: keyof Timing = "screenMs"): number =>
  timings.map((timing) => timing[figure]).sort((a, b) => a - b)[timings.length >> 1];

async function moves(timedBoard: TimedBoard, keys: readonly string[]): Promise<Timing[]> {
  const current = (): string => String(timedBoard.player.bench.simulator.reader?.application?.vm.records.current);
  const timings: Timing[] = [];
  for (const key of keys) {
    const before = current();
    timings.push(await timedBoard.time(key));
    if (current() === before) throw new Error(`"${key}" went to no other record`);
  }
  return timings;
}

export class SpeedTrials {
  private readonly rigs: TimedBoard[] = [];

  /** @param trials How many tags each kind of trial takes from the hardest, and as many from all over the flock. */
  constructor(
    private readonly flock: Flock,
    private readonly firmware: Firmware,
    private readonly trials: number,
  ) {}

  get peakStackBytes(): number {
    return Math.max(...this.rigs.map((timedBoard) => timedBoard.peakStackBytes));
  }

  async all() {
    const timedBoard = await this.timedBoard(this.flock.eeprom);
    const powerOnMs = (await timedBoard.time("")).screenMs;
    const tags = this.someTags(this.flock.eeprom);
    const sorted = await this.browseByAge(timedBoard, tags);
    const filtered = await this.browseByPen(timedBoard, tags);
    await timedBoard.time(LAMBING);
    const lambingScans = await timedBoard.timeEach(scans(spreadOver(tags, 4)));
    const strangers = await this.strangers(timedBoard);
    const lambs = await this.store(timedBoard, LAMBING, lambTags(SEASON_SCANS));
    const flockTags = this.flock.rows.map((row) => row[Column.tag]);
    const weighed = await this.store(timedBoard, WEIGHING, spreadOver(flockTags, SEASON_SCANS));
    await timedBoard.time(`tag ${flockTags[0]}\ntag ${flockTags[0]}`);
    const joined = await moves(timedBoard, [NEXT, PREVIOUS]);
    return {
      seekMs: worst([...sorted.scans, ...strangers], "seekMs"),
      scanToScreenMs: worst([...sorted.scans, ...filtered.scans, ...lambingScans]),
      nextRecordMs: worst([...sorted.steps, ...filtered.steps, ...joined]),
      addAnimalMs: worst(lambs.timings, "storedMs"),
      powerOnMs,
      nextSortedMs: worst(sorted.steps),
      nextFilteredMs: worst(filtered.steps),
      addAnimalMedianMs: median(lambs.timings, "storedMs"),
      addAnimalToScreenMs: worst(lambs.timings),
      scanAndLogMs: worst(weighed.timings),
      scanAndLogMedianMs: median(weighed.timings),
      choosePenMs: filtered.choosing.screenMs,
      ...(await this.afterLambing(lambs.after)),
    };
  }

  private async timedBoard(eeprom: Uint8Array): Promise<TimedBoard> {
    const timedBoard = await TimedBoard.around(eeprom, this.firmware);
    this.rigs.push(timedBoard);
    return timedBoard;
  }

  private someTags(eeprom: Uint8Array): string[] {
    const tags = tagsByCost(eeprom);
    return [...tags.slice(0, this.trials), ...spreadOver(tags, this.trials)];
  }

  private async browseByAge(timedBoard: TimedBoard, tags: readonly string[]) {
    await timedBoard.time(BY_AGE);
    // From the oldest animal these go round to the youngest and back, which takes two searches each.
    const steps = await moves(timedBoard, [PREVIOUS, NEXT]);
    const found: Timing[] = [];
    for (const [at, scan] of known(tags).entries()) {
      found.push(await timedBoard.time(scan));
      steps.push(...(await moves(timedBoard, [at % 2 ? NEXT : PREVIOUS])));
    }
    return { scans: found, steps };
  }

  private async browseByPen(timedBoard: TimedBoard, tags: readonly string[]) {
    const animal = loneliest(this.flock);
    const { globals } = openImage(saveImage(new MemoryEeprom(this.flock.eeprom)));
    const pen = globals.get(Number(animal[Column.pen]));
    const choosing = await timedBoard.time(`menu "Browse" "By pen"\ntype "${pen}"\nkey enter`);
    const steps = await moves(timedBoard, [PREVIOUS, NEXT]);
    const found = await timedBoard.timeEach(known([...spreadOver(tags, 4), animal[Column.tag]]));
    steps.push(...(await moves(timedBoard, [NEXT, PREVIOUS, NEXT, NEXT])));
    return { choosing, scans: found, steps };
  }

  private async strangers(timedBoard: TimedBoard): Promise<Timing[]> {
    await timedBoard.time(BY_AGE);
    return timedBoard.timeEach(scans(spreadOver(lambTags(SEASON_SCANS), this.trials)));
  }

  /** The season's first scans, and its hardest one on a board of its own. */
  private async store(timedBoard: TimedBoard, opening: string, tags: readonly string[]) {
    await timedBoard.time(opening);
    const timings = await timedBoard.timeEach(scans(tags.slice(0, 2 * this.trials)));
    const { beforeHardest, hardest, after } = season(this.flock.eeprom, opening, tags);
    timings.push(await (await this.timedBoard(beforeHardest)).time(`${opening}\ntag ${hardest}`));
    return { timings, after };
  }

  private async afterLambing(eeprom: Uint8Array) {
    const timedBoard = await this.timedBoard(eeprom);
    const powerOn = await timedBoard.time("");
    await timedBoard.time(`${BY_AGE}\nexpect text "${ANIMALS + SEASON_SCANS}"`);
    const found = await timedBoard.timeEach(known(this.someTags(eeprom)));
    return { seekAfterLambingMs: worst(found, "seekMs"), powerOnAfterLambingMs: powerOn.screenMs };
  }
}
