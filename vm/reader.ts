import { type Fault, ImageFault } from "../image/fault.js";
import { Application } from "./application.js";
import { Lines } from "./io/lines.js";
import { PATTERNS, Signals } from "./io/signals.js";
import { FAULT_TEXTS, LOADER_HINT, LOADER_KEY, Loader } from "./loader.js";
import { Key, type Machine, type Port } from "./port.js";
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
  private antennaOn = false;

  constructor(port: Port, trace?: Trace) {
    this.hardware = { port, lcd: new Lcd(), signals: new Signals(), lines: new Lines(port), trace };
  }

  get fault(): Fault | undefined {
    return this.failure?.fault;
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
    this.hardware.lines.switchOff();
    this.hardware.signals.play(PATTERNS.noTag);
  }

  private draw(): void {
    const { lcd, port } = this.hardware;
    lcd.clear();
    if (this.loader) this.loader.draw();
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
      if (!(error instanceof ImageFault)) throw error;
      this.fail(error);
      this.draw();
    }
    const antennaOn = this.application?.antenna.on ?? false;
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
      if (loader) {
        if (!loader.key(key)) this.restart();
      } else if (key === LOADER_KEY && (!application || application.mode === "start"))
        this.loader = new Loader(this.hardware);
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
      this.application?.tag(tag, halfDuplex);
      return this.antennaOn;
    });
  }

  receive(line: number, byte: number): void {
    this.handle(() => this.application?.receive(line, byte) ?? false);
  }

  battery(state: number): void {
    this.handle(() => {
      this.application?.battery(state);
      return true;
    });
  }

  advance(milliseconds: number): void {
    let left = milliseconds;
    do {
      const application = this.loader ? undefined : this.application;
      const timers = application?.timers ?? [];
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
