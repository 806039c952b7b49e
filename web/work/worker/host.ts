// Joins the work view's reader to its storage and to the real clock.
import { imageId } from "../../../herd/merge/stamp.js";
import { loadImage, saveImage } from "../../../image/file.js";
import { areEqual } from "../../../image/store/bytes.js";
import type { MemoryEeprom } from "../../../image/store/memory-eeprom.js";
import { HERD_ROLES } from "../../protocol.js";
import { DurableReader, type Surroundings } from "./durable-reader.js";
import { type Lineage, lineageOf, type ProgramChange } from "./lineage.js";
import { type NewBackup, type StoredReader, WorkStorage } from "./storage.js";

const TICK_MS = 50;

export interface NewImage {
  name: string;
  image: Uint8Array;
  /** The revision of the memory whose records it carries, if it does. */
  from?: number;
  /** With `from`, the change of program that made it. */
  change?: ProgramChange;
  /** Without `from`, what is known of where it comes from. */
  lineage?: Lineage;
  /** Its records are in a file. */
  isDownloaded?: boolean;
  /** It is kept under Backups, since a reader that is loaded with it may be merged later. */
  isBase?: boolean;
}

export class WorkHost {
  /** Both are there once `open` has returned. */
  declare storage: WorkStorage;
  declare reader: DurableReader;
  private current: Pick<StoredReader, "name" | "lineage"> = { name: undefined, lineage: [] };

  /** Gives the name of the stored image, if there is one. */
  async open(database: string, show: Surroundings["show"], send: Surroundings["send"]): Promise<string | undefined> {
    const storage = await WorkStorage.claim(database);
    const { memory, scans, ...current } = await storage.load();
    const reader = new DurableReader(memory, scans, { store: (change) => storage.commit(change), show, send });
    Object.assign(this, { storage, reader, current });
    const tick = (): Promise<unknown> => reader.tick().finally(() => setTimeout(tick, TICK_MS));
    await tick();
    return current.name;
  }

  lineage(): Lineage {
    return this.current.lineage;
  }

  private async backupOf(old: MemoryEeprom, isCarried: boolean): Promise<NewBackup[]> {
    const { storage } = this;
    const { name, lineage } = this.current;
    if (name === undefined) return [];
    const image = saveImage(old);
    const downloaded = await Promise.all(HERD_ROLES.map((role) => storage.downloaded(role)));
    const isOnlyCopy = !isCarried && !downloaded.every((file) => areEqual(image, file));
    return [{ kind: "replaced", name, image, isOnlyCopy, lineage }];
  }

  /** The old memory goes to the backups in the same transaction. False if it has changed since `from`. */
  replace({ name, image, from, change, isDownloaded, isBase, ...known }: NewImage): Promise<boolean> {
    const memory = loadImage(image).bytes;
    return this.reader.replace(memory, from, async (old) => {
      const isCarried = from !== undefined;
      const backups = await this.backupOf(old, isCarried);
      if (isBase) backups.push({ kind: "opened", name, image, isOnlyCopy: false });
      const lineage = isCarried
        ? [...this.lineage(), { id: imageId(image), change }]
        : (known.lineage ?? lineageOf(image));
      await this.storage.replace({ name, lineage, memory, backups, downloaded: isDownloaded ? image : undefined });
      this.current = { name, lineage };
    });
  }
}
