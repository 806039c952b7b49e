import type { ByteText } from "../../image/program/cursor.js";
import { NoticeFlag } from "../../image/program/layout.js";
import type { VmWarning } from "../../image/program/warnings.js";
import type { Notice, Texts } from "../data/texts.js";
import { beepsPattern, type Signals } from "../io/signals.js";
import { Timer } from "../timer.js";

const MOST_AT_ONCE = 3;

/** Warnings and messages. They lie over the screen until their time is up or a key is pressed, and hold nothing up. */
export class Notices {
  private showing: { text: ByteText; timer: Timer }[] = [];

  constructor(
    private readonly texts: Texts,
    private readonly signals: Signals,
  ) {}

  get current(): ByteText[] {
    return this.showing.filter(({ timer }) => timer.running).map(({ text }) => text);
  }

  get timers(): Timer[] {
    return this.showing.map(({ timer }) => timer);
  }

  clear(): void {
    this.showing = [];
  }

  signal({ seconds, beeps, flags }: Notice): void {
    const lit = (flag: number): number => (flags & flag ? 1000 * Math.max(seconds, 1) : 0);
    if (flags & NoticeFlag.ownSignals)
      this.signals.play(beepsPattern(lit(NoticeFlag.red), lit(NoticeFlag.green), beeps));
    else if (seconds > 0) this.signals.callAttention();
  }

  show(notice: Notice): void {
    this.signal(notice);
    if (notice.seconds === 0 || notice.text === "") return;
    const timer = new Timer();
    timer.start(1000 * notice.seconds);
    const others = this.showing.filter((other) => other.timer.running && other.text !== notice.text);
    this.showing = [...others, { text: notice.text, timer }].slice(-MOST_AT_ONCE);
  }

  warn(name: VmWarning): void {
    this.show(this.texts.ownWarning(name));
  }
}
