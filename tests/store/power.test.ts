import { createHash } from "node:crypto";
import { afterAll, describe, expect, it } from "vitest";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { readAnchor } from "../../image/store/anchor.js";
import { NO_RECORD, StoreFull } from "../../image/store/api.js";
import { PowerCut } from "../../image/store/memory-eeprom.js";
import { mountStore, openVolume } from "../../image/store/mount.js";
import { Records } from "../../image/store/records.js";
import { longIt, scaled } from "../support/long.js";
import {
  column,
  copyOf,
  Design,
  DOB,
  EID,
  FLOCK,
  flockRows,
  KB,
  LEID,
  lamb,
  mountAudited,
  tag,
  VID,
  WEIGHT,
} from "./support.js";

const SEEDS = Number(process.env.HDS_RUNS ?? scaled(1, 2));
/** The recovery from every so many cuts is itself cut at each write. */
const RECOVERY_STRIDE = scaled(19, 1);
const cuts = { inChanges: 0, inRecovery: 0 };
afterAll(() => console.log(`power cuts tried: ${cuts.inChanges} in changes, ${cuts.inRecovery} more in recovery`));

/** A digest of every value and variable after the next power-on, which must also pass the whole audit. */
function contents(eeprom) {
  const store = mountAudited(eeprom);
  const volume = openVolume(eeprom);
  const bytes = [...store.readVariable(0, store.variableBytes)];
  for (const table of volume.layout.tables) {
    const records = new Records(volume, table);
    bytes.push(store.count(table.id));
    for (let record = 0; record < records.used; record++)
      for (const field of table.fields) for (const byte of records.peek(field, record) ?? []) bytes.push(byte);
  }
  return createHash("md5").update(Uint8Array.from(bytes)).digest("hex");
}

function isCut(action) {
  try {
    action();
    return false;
  } catch (error) {
    if (error instanceof PowerCut) return true;
    throw error;
  }
}

function cutRecovery(torn, expected, seed) {
  for (let nth = 1; ; nth++) {
    const eeprom = copyOf(torn);
    eeprom.cutPower(nth, seed * 1000 + nth);
    if (!isCut(() => mountStore(eeprom))) return;
    cuts.inRecovery++;
    expect(contents(eeprom), `recovery write ${nth}`).toBe(expected);
  }
}

/** Cuts at every write of the change, and at every write of each recovery. Gives the number of writes. */
function cutEverywhere(start, change, { seeds = SEEDS, changes = true } = {}) {
  const before = contents(copyOf(start));
  const whole = copyOf(start);
  change(mountStore(whole));
  const { writes } = whole;
  const after = contents(whole);
  expect(after !== before).toBe(changes);
  for (let seed = 1; seed <= seeds; seed++)
    for (let nth = 1; nth <= writes; nth++) {
      const torn = copyOf(start);
      torn.cutPower(nth, seed * 1000 + nth);
      expect(isCut(() => change(mountStore(torn)))).toBe(true);
      cuts.inChanges++;
      const found = contents(copyOf(torn));
      expect([before, after], `write ${nth}, seed ${seed}`).toContain(found);
      if (seed === 1 && (writes - nth) % RECOVERY_STRIDE === 0) cutRecovery(torn, found, nth);
    }
  return writes;
}

const committed = (change) => (store) => {
  change(store);
  store.commit();
};
const setting = (field, record, cell) => committed((store) => store.set(field, record, FLOCK.value(field, cell)));
const [animals, events] = flockRows(260, 130);
const event = (eid) => [eid, "20", "41.5", "2026-05-05", "09:30:00"];

function flock(...changes) {
  const { eeprom, store } = FLOCK.mount([animals, events], 28 * KB);
  for (const change of changes) committed(change)(store);
  return eeprom;
}

const addEvents = (count) => (store) => {
  for (let nth = 0; nth < count; nth++) committed(() => FLOCK.add(store, LOG, event(animals[nth % 40][EID])))(store);
};

describe("a power cut leaves the data as before or as after", () => {
  it.each([
    [
      "a new animal, with splits and new dictionary entries",
      [],
      committed((store) => FLOCK.add(store, TABLE, lamb(0))),
    ],
    [
      "a new event in the place of one that the same change removes",
      [],
      committed((store) => {
        store.remove(LOG, events.length - 1);
        FLOCK.add(store, LOG, event(animals[3][EID]));
      }),
    ],
    ["an edit", [], setting(WEIGHT, 7, "50.0")],
    ["an edit of an indexed column", [], setting(DOB, 7, "2019-03-20")],
    ["an edit that makes a record wide", [], setting(VID, 7, "é")],
    ["an edit of a wide record", [setting(VID, 7, "é")], setting(WEIGHT, 7, "1.0")],
    ["an edit that makes a record narrow again", [setting(VID, 7, "é")], setting(VID, 7, animals[8][VID])],
    ["a second use of a wide record", [setting(VID, 7, "é"), (store) => store.remove(TABLE, 7)], setting(VID, 9, "è")],
    ["a delete", [], committed((store) => store.remove(TABLE, 100))],
    ["a variable", [], committed((store) => store.writeVariable(5, Uint8Array.of(1, 2, 3)))],
    [
      "a scan that changes table, log and variables, in pages that were freed",
      [(store) => store.clear(LOG)],
      committed((store) => {
        FLOCK.add(store, TABLE, lamb(0));
        FLOCK.add(store, LOG, event(lamb(0)[EID]));
        store.writeVariable(0, Uint8Array.of(9));
      }),
    ],
    [
      "a change that frees a page and takes it again",
      [(store) => store.clear(LOG), addEvents(1)],
      committed((store) => {
        store.remove(LOG, 0);
        FLOCK.add(store, LOG, event(tag(5)));
      }),
    ],
    ["clearing the table", [setting(VID, 7, "é")], (store) => store.clear(TABLE)],
    ["clearing a log that has grown", [addEvents(scaled(40, 150))], (store) => store.clear(LOG)],
    [
      "deleting an animal with its events",
      [addEvents(scaled(10, 90))],
      (store) => store.removeWithRelated(3, EID, LEID),
    ],
  ])("%s", (_, preparation, change) => {
    expect(cutEverywhere(flock(...preparation), change)).toBeGreaterThan(2);
  });

  it("the first record of an empty table", () => {
    const { eeprom } = FLOCK.mount([], 16 * KB);
    cutEverywhere(
      eeprom,
      committed((store) => FLOCK.add(store, TABLE, lamb(0))),
    );
  });

  it.each([
    ["with an index", [{ column: 0, reason: "seek" }]],
    ["without an index", []],
  ])("each of a page of new slots, which start anywhere in a group, %s", (_, indexes) => {
    const design = new Design([[column("N", "S", "&".repeat(15))], []], indexes);
    const { eeprom, store } = design.mount([], 24 * KB);
    for (let nth = 0; nth < scaled(8, 33); nth++) {
      const change = committed((one) => design.add(one, TABLE, [`N${nth}`]));
      cutEverywhere(eeprom, change);
      change(store);
    }
  });

  it("a draft, which counts only once it is confirmed", () => {
    const draft = committed((store) => store.setDraft(TABLE, FLOCK.add(store, TABLE, lamb(0))));
    cutEverywhere(flock(), draft, { changes: false });
    cutEverywhere(flock(), (store) => {
      draft(store);
      committed(() => store.setDraft(TABLE, NO_RECORD))(store);
    });
  });

  it("a rollback", () => {
    const change = (store) => {
      store.remove(TABLE, 4);
      store.rollback();
    };
    cutEverywhere(flock(), change, { changes: false });
  });

  longIt("filling a hole in a full memory, and a delete after which leaves are packed", () => {
    const eeprom = flock();
    const store = mountStore(eeprom);
    expect(() => addEvents(10000)(store)).toThrow(StoreFull);
    store.rollback();
    let packing;
    for (let record = 0; !packing; record += 2) {
      const [start, free] = [copyOf(eeprom), openVolume(eeprom).root.freeListed];
      const change = committed((one) => one.remove(LOG, record));
      change(store);
      if (openVolume(eeprom).root.freeListed > free) packing = cutEverywhere(start, change, { seeds: 1 });
    }
    expect(packing).toBeGreaterThan(10);
    cutEverywhere(
      eeprom,
      committed((one) => expect(FLOCK.add(one, LOG, event(tag(1)))).toBe(0)),
    );
  });

  longIt("a split that goes up to a new root", () => {
    const design = new Design([[column("N", "S", "00000")], []], [{ column: 0, reason: "seek" }]);
    const number = (nth) => [String(nth).padStart(5, "0")];
    const { eeprom, store } = design.mount([Array.from({ length: 84 * 110 }, (_, nth) => number(nth))], 192 * KB);
    const height = () => {
      const volume = openVolume(eeprom);
      return readAnchor(volume, volume.layout.fields[0].indexAnchor)[1];
    };
    expect(height()).toBe(2);
    for (let nth = 0; height() === 2; nth++) {
      const start = copyOf(eeprom);
      const change = committed((one) => design.add(one, TABLE, number((nth * 131) % 9000)));
      change(store);
      if (height() === 3) expect(cutEverywhere(start, change, { seeds: 1 })).toBeGreaterThan(10);
    }
  });
});
