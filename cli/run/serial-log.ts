import type { LiveReader } from "../../vm/simulation/live.js";
import { isStream, writeOutput } from "../files.js";

const QUIET_MS = 200;
const LONGEST_UNSAVED_MS = 3000;

/** Keeps the file of `--serial-out` nearly up to date while the reader runs. */
export class SerialLog {
  private readonly sent: Uint8Array[] = [];
  private unsaved: { since: number; latest: number } | undefined = { since: 0, latest: 0 };

  constructor(
    reader: LiveReader,
    private readonly path: string,
  ) {
    reader.observe((_, observation) => {
      const sent = observation.sent.filter((bytes) => bytes.length > 0);
      this.sent.push(...sent);
      if (sent.length > 0) this.unsaved = { since: this.unsaved?.since ?? Date.now(), latest: Date.now() };
    });
  }

  save(): void {
    this.unsaved = undefined;
    writeOutput(this.path, Buffer.concat(this.sent));
  }

  saveIfDue(): void {
    const { unsaved } = this;
    if (!unsaved || isStream(this.path)) return;
    if (Date.now() - unsaved.latest >= QUIET_MS || Date.now() - unsaved.since >= LONGEST_UNSAVED_MS) this.save();
  }
}
