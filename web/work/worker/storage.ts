// The work view's data in IndexedDB. Each change is one transaction, which is on the disk when its promise resolves.
import { promisifyRequest } from "idb-keyval";
import { ERASED } from "../../../image/store/memory-eeprom.js";
import { InputError } from "../../../text/diagnostic.js";
import { HERD_ROLES, type HerdRole } from "../../protocol.js";
import { BLOCK_BYTES, type Change, changedBlocks, type Scan } from "./durable-reader.js";
import { baseIdOf, type Lineage } from "./lineage.js";

const STORE = "work";
const BLANK_BYTES = 256 * 1024;

export interface Backup {
  /** When it was made, in milliseconds; no two are equal. */
  time: number;
  /** `replaced` was this page's memory, and `overwritten` was a reader's memory before a send. */
  kind: "opened" | "sent" | "received" | "replaced" | "overwritten";
  name: string;
  /** It may have records that are in no file and not in this page's memory. */
  isOnlyCopy: boolean;
  /** Set if a merge may take it as its base. */
  baseId?: number;
  /** Of a `replaced` one. */
  lineage?: Lineage;
}

export interface StoredReader {
  /** Undefined until an image has been loaded. */
  name: string | undefined;
  lineage: Lineage;
  memory: Uint8Array;
  scans: Scan[];
}

export type NewBackup = Omit<Backup, "time"> & { image: Uint8Array };

export interface Replacement {
  name: string;
  lineage: Lineage;
  memory: Uint8Array;
  backups: NewBackup[];
  /** The image from which records count as not yet downloaded, if that changes. */
  downloaded?: Uint8Array;
}

const allOf = (kind: string): IDBKeyRange => IDBKeyRange.bound([kind, 0], [kind, Number.POSITIVE_INFINITY]);

export class WorkStorage {
  private readonly owner = crypto.getRandomValues(new Uint32Array(2)).join();
  private newestBackup = 0;

  private constructor(private readonly database: IDBDatabase) {}

  /** From now on, a tab that opened the data earlier can no longer write to it. */
  static async claim(name: string): Promise<WorkStorage> {
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    const storage = new WorkStorage(await promisifyRequest(request));
    const transaction = storage.database.transaction(STORE, "readwrite");
    transaction.objectStore(STORE).put(storage.owner, "owner");
    await promisifyRequest(transaction);
    storage.newestBackup = (await storage.backups()).at(0)?.time ?? 0;
    return storage;
  }

  private read<Value>(ask: (store: IDBObjectStore) => IDBRequest): Promise<Value> {
    return promisifyRequest(ask(this.database.transaction(STORE).objectStore(STORE)));
  }

  private async write(change: (store: IDBObjectStore) => void): Promise<void> {
    const transaction = this.database.transaction(STORE, "readwrite", { durability: "strict" });
    const store = transaction.objectStore(STORE);
    const owner = store.get("owner");
    let failure: unknown;
    owner.onsuccess = () => {
      try {
        if (owner.result !== this.owner) throw new InputError("another tab has taken over the reader");
        change(store);
      } catch (error) {
        failure = error;
        transaction.abort();
      }
    };
    await promisifyRequest(transaction).catch((error) => Promise.reject(failure ?? error));
  }

  async load(): Promise<StoredReader> {
    const reader = await this.read<{ name: string; size: number; lineage: Lineage } | undefined>((store) =>
      store.get("reader"),
    );
    const memory = new Uint8Array(reader?.size ?? BLANK_BYTES).fill(ERASED);
    for (const [block, bytes] of await this.read<[number, Uint8Array][]>((store) => store.getAll(allOf("block"))))
      memory.set(bytes, block * BLOCK_BYTES);
    const scans = (await this.read<Scan[]>((store) => store.get("scans"))) ?? [];
    return { name: reader?.name, lineage: reader?.lineage ?? [], memory, scans };
  }

  private putBlocks(store: IDBObjectStore, blocks: Change["blocks"]): void {
    for (const entry of blocks) store.put(entry, ["block", entry[0]]);
  }

  private putBackup(store: IDBObjectStore, { image, ...backup }: NewBackup): number {
    const time = Math.max(Date.now(), this.newestBackup + 1);
    this.newestBackup = time;
    store.put({ ...backup, time, baseId: baseIdOf(image, backup.kind === "sent") }, ["backup", time]);
    store.put(image, ["backup image", time]);
    return time;
  }

  commit({ blocks, scans }: Change): Promise<void> {
    return this.write((store) => {
      this.putBlocks(store, blocks);
      store.put(scans, "scans");
    });
  }

  replace({ name, lineage, memory, backups, downloaded }: Replacement): Promise<void> {
    const blocks = changedBlocks(new Uint8Array(memory.length).fill(ERASED), memory);
    return this.write((store) => {
      for (const backup of backups) this.putBackup(store, backup);
      store.delete(allOf("block"));
      store.put({ name, lineage, size: memory.length }, "reader");
      this.putBlocks(store, blocks);
      for (const role of downloaded ? HERD_ROLES : []) store.put(downloaded, ["downloaded", role]);
    });
  }

  /** The image whose records of this table were last saved to a file. */
  downloaded(role: HerdRole): Promise<Uint8Array | undefined> {
    return this.read((store) => store.get(["downloaded", role]));
  }

  setDownloaded(roles: readonly HerdRole[], image: Uint8Array): Promise<void> {
    return this.write((store) => {
      for (const role of roles) store.put(image, ["downloaded", role]);
    });
  }

  /** The newest first. */
  async backups(): Promise<Backup[]> {
    return (await this.read<Backup[]>((store) => store.getAll(allOf("backup")))).reverse();
  }

  backupImage(time: number): Promise<Uint8Array> {
    return this.read((store) => store.get(["backup image", time]));
  }

  async addBackup(backup: NewBackup): Promise<number> {
    let time = 0;
    await this.write((store) => {
      time = this.putBackup(store, backup);
    });
    return time;
  }

  /** Its records are now also in a file, or in this page's memory. */
  async markCopied(time: number): Promise<void> {
    const backup = await this.read<Backup | undefined>((store) => store.get(["backup", time]));
    if (backup) await this.write((store) => store.put({ ...backup, isOnlyCopy: false }, ["backup", time]));
  }

  deleteBackup(time: number): Promise<void> {
    return this.write((store) => {
      for (const kind of ["backup", "backup image"]) store.delete([kind, time]);
    });
  }
}
