// The emulated board as an Engine: each event becomes what a hand, a tag or a cable would do to the real one.
import { FAULTS } from "../../image/fault.js";
import { InputError } from "../../text/diagnostic.js";
import { type Engine, LONG_PRESS_TAKES_MS, type Observation, type ReaderEvent } from "../../vm/engine.js";
import { LINES } from "../../vm/port.js";
import { Board } from "./board.js";
import { EEPROM_BYTES } from "./eeprom-chip.js";
import { buildFirmware, type Firmware } from "./firmware.js";
import { Hc05 } from "./hc05.js";
import { Priority1, REPORTED_FLAGS, type Tag, TUNED_KHZ, Wl134a } from "./tag-modules.js";

const GROUP_BYTES = 4;
/** Where device/avr/tag-module.c puts the tag that it has decoded. */
const DECODED_TAG = "decoded_tag";

export class BoardEngine implements Engine {
  readonly board: Board;
  /** Neither module can carry every event, so both are on the line, and only one of them meets each tag. */
  private readonly priority1 = new Priority1();
  private readonly wl134a = new Wl134a();
  private readonly memoryBytes: number;
  private cut: { writes: number; junk: Uint8Array } | undefined;

  /** The chip is always 512 KB: smaller contents are followed by erased bytes. */
  constructor(
    eeprom: Uint8Array,
    private readonly firmware: Firmware = buildFirmware(),
  ) {
    if (eeprom.length > EEPROM_BYTES)
      throw new InputError(`the board has 512 KB of EEPROM, but this image is built for ${eeprom.length / 1024} KB`);
    this.memoryBytes = eeprom.length;
    // A module that has been set up before starts in half the time.
    const bluetooth = new Hc05();
    bluetooth.settings.UART = "115200,0,0";
    this.board = new Board(firmware, { tagModules: [this.priority1, this.wl134a], bluetooth });
    this.board.eeprom.bytes.set(eeprom);
    this.board.eeprom.onWrite = (address, bytes) => this.write(address, bytes);
  }

  async apply(event: ReaderEvent): Promise<Observation> {
    const { board } = this;
    const sent = LINES.map((): number[] => []);
    board.onSend = (line, byte) => sent[line].push(byte);
    this.cause(event);
    if (board.mcu.watchdogExpired) throw new Error("the firmware hung, and its watchdog reset it");
    const powered = !board.mcu.halted;
    const { frame } = board.lcd;
    return {
      frame: powered ? frame : frame.fill(0),
      signals: powered ? board.signals : 0,
      sent: sent.map((bytes) => Uint8Array.from(bytes)),
      antennaOn: powered && board.antennaOn,
      fault: powered ? FAULTS[board.faultNumber - 1] : undefined,
    };
  }

  async eeprom(): Promise<Uint8Array> {
    return this.board.eeprom.bytes.slice(0, this.memoryBytes);
  }

  async close(): Promise<void> {}

  private cause(event: ReaderEvent): void {
    const { board } = this;
    switch (event.kind) {
      case "power":
        board.powerOn();
        board.sample();
        break;
      case "key":
        this.press(event.key, event.long);
        break;
      case "tag":
        this.scan({ bytes: event.tag, halfDuplex: event.halfDuplex });
        break;
      case "serial":
        // One at a time, as the other engines get them: however slow the VM is, no buffer can overflow.
        for (const byte of event.bytes) {
          board.receive(event.line, [byte]);
          board.settle();
        }
        break;
      case "wait":
        board.passTime(event.milliseconds);
        break;
      case "clock":
        board.clock.time = event.time;
        board.sample();
        break;
      case "battery":
        board.setBattery(event.state);
        board.sample();
        break;
      case "antenna":
        // The firmware takes a point off the tuning for each 0.1 kHz.
        this.priority1.antennaKhz = event.status.connected ? TUNED_KHZ - (100 - event.status.tuning) / 10 : 0;
        break;
      case "cut":
        this.cut = { writes: event.writes, junk: event.junk };
    }
  }

  /** No module reports the retag count, user code or reserved bits, so they are put into the CPU's memory. */
  private scan(tag: Tag): void {
    const { board } = this;
    const { data, writeHooks } = board.mcu.cpu;
    const decoded = this.firmware.variables.find(({ name }) => name.split(".")[0] === DECODED_TAG);
    if (!decoded) throw new Error(`the firmware has no variable ${DECODED_TAG}`);
    for (const [at, reported] of REPORTED_FLAGS.entries())
      writeHooks[decoded.address + at] = (value, _, address) => {
        data[address] = (value & reported) | (tag.bytes[at] & ~reported);
        return true;
      };
    board.passTag(Priority1.describes(tag) ? this.priority1 : this.wl134a, tag);
    board.settle();
  }

  private press(key: number, long: boolean): void {
    const { board } = this;
    board.holdKey(key);
    board.sample();
    if (long) board.passTime(LONG_PRESS_TAKES_MS);
    board.holdKey(undefined);
    board.sample();
  }

  private write(address: number, bytes: Uint8Array): void {
    const { board, cut } = this;
    if (!cut || cut.writes-- > 0) {
      board.eeprom.store(address, bytes);
      return;
    }
    const start = address - (address % GROUP_BYTES);
    const length = Math.ceil((address + bytes.length - start) / GROUP_BYTES) * GROUP_BYTES;
    board.eeprom.store(
      start,
      Uint8Array.from({ length }, (_, at) => cut.junk[at % cut.junk.length]),
    );
    this.cut = undefined;
    board.failDuringWrite();
  }
}

export const createBoardEngine = async (eeprom: Uint8Array): Promise<Engine> => new BoardEngine(eeprom);
