// Changes an image through the store, as a reader does, without the time that key presses take.
import { readSnapshot, type Snapshot } from "../../herd/merge/snapshot.js";
import { loadImage, saveImage } from "../../image/file.js";
import { LOG, type Row, TABLE, type TableId } from "../../image/schema/schema.js";
import { valueCodec } from "../../image/schema/value.js";
import type { RecordStore } from "../../image/store/api.js";
import { mountVolume, openVolume } from "../../image/store/mount.js";

/** Records are known by their numbers, which in a fresh image are their places from 0. */
class TableEditor {
  constructor(
    private readonly store: RecordStore,
    private readonly snapshot: Snapshot,
    private readonly id: TableId,
  ) {}

  private write(record: number, column: number, cell: string): void {
    const { schema, charset } = this.snapshot;
    const codec = valueCodec(schema.tables[this.id][column], charset);
    const value = new Uint8Array(codec.width);
    codec.write(cell, value, 0);
    this.store.set(column + (this.id === LOG ? schema.tables[TABLE].length : 0), record, value);
  }

  set(record: number, column: number, cell: string): void {
    this.write(record, column, cell);
    this.store.commit();
  }

  add(...rows: Row[]): void {
    for (const row of rows) {
      const record = this.store.insert(this.id);
      for (const [column, cell] of row.entries()) this.write(record, column, cell);
      this.store.commit();
    }
  }

  remove(...records: number[]): void {
    for (const record of records) {
      this.store.remove(this.id, record);
      this.store.commit();
    }
  }

  clear(): void {
    this.store.clear(this.id);
  }
}

export interface ReaderEditor {
  table: TableEditor;
  log: TableEditor;
  setVariable(name: string, text: string): void;
}

export function used(file: Uint8Array, work: (reader: ReaderEditor) => void): Uint8Array {
  const snapshot = readSnapshot(file);
  const eeprom = loadImage(file);
  const store = mountVolume(openVolume(eeprom));
  const setVariable = (name: string, text: string): void => {
    const variable = snapshot.variables.get(name);
    if (!variable) throw new Error(`the image has no ${name}`);
    const bytes = new Uint8Array(variable.length);
    bytes.set(snapshot.charset.encode(text));
    store.writeVariable(variable.offset, bytes);
    store.commit();
  };
  work({ table: new TableEditor(store, snapshot, TABLE), log: new TableEditor(store, snapshot, LOG), setVariable });
  return saveImage(eeprom);
}
