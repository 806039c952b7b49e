import type { LiveReader } from "../../vm/simulation/live.js";
import { writeOutput } from "../files.js";
import { type RunFlags, saveEeprom } from "./flags.js";

const QUIET_MS = 200;
const LONGEST_UNSAVED_MS = 3000;

/** Keeps the files of `--save` and `--serial-out` up to date, so that a run which is killed loses next to nothing. */
export class Autosave {
  private readonly sent: Uint8Array[] = [];
  private unsaved: { since: number; latest: number } | undefined = { since: 0, latest: 0 };

  constructor(
    private readonly reader: LiveReader,
    private readonly flags: RunFlags,
  ) {
    reader.observe((event, observation) => {
      const sent = observation.sent.filter((bytes) => bytes.length > 0);
      if (flags.serialOut !== undefined) this.sent.push(...sent);
      if (event.kind === "wait" && sent.length === 0) return;
      this.unsaved = { since: this.unsaved?.since ?? Date.now(), latest: Date.now() };
    });
  }

  async save(): Promise<void> {
    const { save, serialOut } = this.flags;
    this.unsaved = undefined;
    if (serialOut !== undefined) writeOutput(serialOut, Buffer.concat(this.sent));
    if (save !== undefined) saveEeprom(save, await this.reader.eeprom());
  }

  async saveIfDue(): Promise<void> {
    const { unsaved, flags } = this;
    // A stream cannot be written afresh.
    if (!unsaved || [flags.save, flags.serialOut].some((path) => path === "-" || path?.startsWith("/dev/"))) return;
    if (Date.now() - unsaved.latest >= QUIET_MS || Date.now() - unsaved.since >= LONGEST_UNSAVED_MS) await this.save();
  }
}
