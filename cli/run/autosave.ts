// Writes the memory to the disk at each change, so that a run which is killed loses nothing.
import { basename } from "node:path";
import { saveMemory } from "../../image/dump.js";
import { InputError, printable } from "../../text/diagnostic.js";
import type { LiveReader } from "../../vm/simulation/live.js";
import { isSameFile, isStream, statusOf, syncFolderOf, writeOutput } from "../files.js";
import { historyFolder, keepBeforeReplacing, keepInHistory, writeDated } from "../history.js";
import type { RunFlags } from "./flags.js";

function versionOf(path: string): string {
  const status = statusOf(path);
  return `${status?.ino} ${status?.mtimeNs}`;
}

/** It must observe the reader before anything that shows the LCD does. */
export class Autosave {
  /** That of `--save` or, from the first change on, one in the history folder. */
  private path: string | undefined;
  private readonly initial: Uint8Array;
  private savedWrites: number;
  private savedVersion = "";
  private failure: InputError | undefined;

  constructor(
    private readonly reader: LiveReader,
    private readonly image: string,
    private readonly flags: RunFlags,
  ) {
    const { save, script } = flags;
    this.path = save;
    this.initial = this.current();
    this.savedWrites = reader.bench.eepromWrites;
    // A stream can be written only once, and what a scenario enters can be entered again.
    if (save === undefined ? script !== undefined : isStream(save)) return;
    if (save !== undefined) this.begin(save);
    reader.observe(() => {
      // Half of a transfer is of no use, and the LCD shows nothing of it.
      if (reader.bench.eepromWrites !== this.savedWrites && !reader.isTransferring) this.saveChange();
    });
  }

  private current(): Uint8Array {
    return saveMemory(this.reader.bench.simulator.port.eeprom.bytes);
  }

  private begin(path: string): void {
    const bytes = this.initial;
    if (!isSameFile(path, this.image)) keepBeforeReplacing(path, bytes);
    else if (this.flags.tags === undefined) keepBeforeReplacing(path);
    // A merge needs the image that the day began with.
    else console.error(printable(`hds: ${path} as it is now is kept as ${keepInHistory(path, basename(path), bytes)}`));
    this.savedVersion = versionOf(path);
    this.write(path, bytes);
  }

  private write(path: string, bytes: Uint8Array): void {
    // Another command has written the file meanwhile.
    if (versionOf(path) !== this.savedVersion) keepBeforeReplacing(path, bytes);
    writeOutput(path, bytes);
    syncFolderOf(path);
    this.savedVersion = versionOf(path);
  }

  private saveChange(): void {
    const bytes = this.current();
    this.savedWrites = this.reader.bench.eepromWrites;
    try {
      if (this.path !== undefined) this.write(this.path, bytes);
      // A `receive` writes its flag, and changes no data.
      else if (Buffer.compare(bytes, this.initial) !== 0) {
        this.path = writeDated(historyFolder(this.image), basename(this.image), bytes);
        this.savedVersion = versionOf(this.path);
      }
      this.failure = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The user who asked for a file must not work on in the belief that it is written.
      if (this.flags.save !== undefined) throw new InputError(`${error.message}. The last change is not saved`);
      this.failure = error;
    }
  }

  /** The last bytes come from the chosen engine. Returns what the user needs to be told, if anything. */
  async finish(): Promise<string | undefined> {
    const { path, flags } = this;
    if (this.failure) return `warning: what was entered is lost, since there was no --save: ${this.failure.message}`;
    if (path === undefined) return undefined;
    const bytes = saveMemory(await this.reader.eeprom());
    if (isStream(path)) writeOutput(path, bytes);
    else this.write(path, bytes);
    return flags.save === undefined ? `there was no --save, so what was entered is kept as ${path}` : undefined;
  }
}
