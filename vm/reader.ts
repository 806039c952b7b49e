import { type Fault, ImageFault } from "../image/fault.js";
import { WARNING_TEXTS } from "../image/program/warnings.js";
import { StoreFull } from "../image/store/api.js";
import { invalid } from "../image/store/faults.js";
import { Application } from "./application.js";
import { padded } from "./data/texts.js";
import { Lines, USUAL_LINE } from "./io/lines.js";
import { PATTERNS, Signals } from "./io/signals.js";
import { Link } from "./link/link.js";
import { Outcome, PIN_BYTES } from "./link/protocol.js";
import { FAULT_TEXTS, LOADER_HINT, LOADER_KEY, Loader } from "./loader.js";
import { Key, Line, type Machine, type Port } from "./port.js";
import { type Hardware, mountRuntime, type Trace } from "./runtime.js";
import { Characters, Lcd } from "./screen/lcd.js";
import { drawPopup } from "./screen/popup.js";

/** The reference VM, from one power-on to the next loss of power. */
export class Reader implements Machine {
  readonly hardware: Hardware;
  /** Undefined while there is a fault. */
  application: Application | undefined;
  loader: Loader | undefined;
  failure: ImageFault | undefined;
  readonly link: Link;
  private antennaOn = false;

  constructor(port: Port, trace?: Trace) {
    this.hardware = { port, lcd: new Lcd(), signals: new Signals(), lines: new Lines(port), trace };
    this.link = new Link(port, this);
  }

  get fault(): Fault | undefined {
    return this.failure?.fault;
  }

  get lock(): Uint8Array {
    return padded(this.application?.lock ?? "", PIN_BYTES);
  }

  /** Undefined while a transfer makes it stand still. */
  private get running(): Application | undefined {
    return this.link.open ? undefined : this.application;
  }

  private boot(): void {
    this.failure = undefined;
    this.loader = undefined;
    this.hardware.signals.play(PATTERNS.powerOn);
    this.application = new Application(mountRuntime(this.hardware));
  }

  private fail(failure: ImageFault): void {
    this.failure = failure;
    this.application = undefined;
    this.hardware.lcd.characters = new Characters();
    this.hardware.lcd.address = undefined;
    // A transfer that was cut short must be able to go on over the same line.
    for (const line of [Line.rs232, Line.bluetooth]) this.hardware.lines.set(line, USUAL_LINE);
    this.hardware.lines.set(Line.gsm, undefined);
    this.hardware.signals.play(PATTERNS.noTag);
  }

  private draw(): void {
    const { lcd, port } = this.hardware;
    lcd.clear();
    if (this.link.open) drawPopup(lcd, [this.application?.vm.texts.ownWarning("w_WAIT").text ?? WARNING_TEXTS.w_WAIT]);
    else if (this.loader) this.loader.draw();
    else if (this.failure) drawPopup(lcd, [FAULT_TEXTS[this.failure.fault], LOADER_HINT]);
    else this.application?.settle();
    port.show(lcd.frame);
  }

  /** @param event says whether the screen must be drawn again */
  private handle(event: () => boolean): void {
    const { port, signals } = this.hardware;
    try {
      if (event()) this.draw();
    } catch (error) {
      // Only a run can undo a change that does not fit, and outside one no valid image has such a change.
      if (error instanceof StoreFull) this.fail(invalid("the room for undoing a change"));
      else if (error instanceof ImageFault) this.fail(error);
      else throw error;
      this.draw();
    }
    const antennaOn = this.running?.antenna.on ?? false;
    if (antennaOn !== this.antennaOn) port.setAntenna(antennaOn, this.application?.vm.program.synchronized ?? false);
    this.antennaOn = antennaOn;
    port.setSignals(signals.state);
  }

  powerOn(): void {
    this.handle(() => {
      this.boot();
      return true;
    });
  }

  key(key: number, long: boolean): void {
    this.handle(() => {
      const { application, loader } = this;
      if (this.link.open) return false;
      if (loader) {
        if (!loader.key(key)) this.restart();
      } else if (key === LOADER_KEY && (!application || application.mode === "start"))
        this.loader = new Loader(this.hardware, application?.vm.texts);
      else if (key === Key.power && !application?.awake) this.restart();
      else application?.key(key, long);
      return true;
    });
  }

  private restart(): void {
    this.hardware.lines.switchOff();
    this.boot();
  }

  tag(tag: Uint8Array, halfDuplex: boolean): void {
    this.handle(() => {
      this.running?.tag(tag, halfDuplex);
      return this.antennaOn;
    });
  }

  private followLink(outcome: number): void {
    if (outcome & Outcome.restart) this.restart();
    const { application } = this;
    // A zero invalidates the scale's line, of which a part was missed.
    if (outcome & Outcome.missedScale) application?.receive(Line.rs232, 0);
    if (outcome & Outcome.equal) application?.vm.notices.warn("w_EQUAL");
    if (outcome & Outcome.unequal) application?.vm.notices.warn("w_NOEQUAL");
  }

  receive(line: number, byte: number): void {
    this.handle(() => {
      const outcome = this.link.receive(line, byte);
      if (outcome === 0) return this.running?.receive(line, byte) ?? false;
      this.followLink(outcome);
      return true;
    });
  }

  battery(state: number): void {
    this.handle(() => {
      this.running?.battery(state);
      return !this.link.open;
    });
  }

  advance(milliseconds: number): void {
    let left = milliseconds;
    do {
      const application = this.loader ? undefined : this.running;
      const timers = application?.timers ?? [];
      if (this.link.timer.running) timers.push([this.link.timer, () => this.followLink(this.link.close())]);
      const step = Math.min(left, ...timers.map(([timer]) => timer.left));
      left -= step;
      this.hardware.signals.advance(step);
      const expired = timers.filter(([timer]) => timer.advance(step));
      this.handle(() => {
        for (const [, expire] of expired) expire();
        return expired.length > 0 || (application?.stale ?? false);
      });
    } while (left > 0);
  }
}
