// The promises of the store as a user of the reader meets them, with the flock's program on the reference VM.

import { afterAll, describe, expect, it } from "vitest";
import { openImage } from "../../herd/herd.js";
import { loadImage } from "../../image/file.js";
import { Key } from "../../vm/port.js";
import { pressFor } from "../../vm/scenario/keys.js";
import { StepError } from "../../vm/scenario/steps.js";
import { longIt, scaled } from "../support/long.js";
import { DOB, EID, flockFiles, KB, LEID, lamb, rowsIn, seeded, VID, WEIGHT } from "./support.js";
import { buildFlock, rowsOf, Yard } from "./yard.js";

const files = flockFiles(300, 130);
const [animals] = rowsIn(files);
const image = buildFlock(files, 40 * KB);

let cuts = 0;
afterAll(() => console.log(`power cuts tried through the VM: ${cuts}`));

function deleteLamb(yard) {
  pressFor(yard, "navigation", "Next_Screen");
  pressFor(yard, "navigation", "Prev_Element");
  yard.press(Key.enter);
  yard.press(Key.enter);
}

describe("a power cut at every write", () => {
  const known = (yard) => yard.read(animals[9][EID]);
  it.each([
    ["a new lamb", ["New lamb"], () => undefined, (yard) => yard.read(lamb(0)[EID])],
    ["a weighing", ["Weigh"], () => undefined, known],
    ["a typed weight", ["Weigh"], known, (yard) => yard.enter(LEID + 2, "999.9")],
    ["a typed tag that no code holds", ["New lamb"], known, (yard) => yard.enter(VID, "a.-z")],
    ["a typed date, which moves in its index", ["New lamb"], known, (yard) => yard.enter(DOB, "31/12/1999")],
    ["a delete", ["New lamb"], known, deleteLamb],
  ])("of %s leaves the herd as before or as after", (_, menu, prepare, change) => {
    const prepared = () => {
      const yard = Yard.withImage(image, ...menu);
      prepare(yard);
      return yard;
    };
    const whole = prepared();
    const [before, first] = [rowsOf(whole.herd()), whole.eeprom.writes];
    change(whole);
    const after = rowsOf(whole.herd());
    expect(after).not.toEqual(before);
    const random = seeded(1);
    const junk = () => Uint8Array.from({ length: 1 + random(9) }, () => random(256));
    for (let writes = 0; writes < whole.eeprom.writes - first; writes++) {
      const yard = prepared();
      yard.apply({ kind: "cut", writes, junk: junk() });
      change(yard);
      expect(yard.simulator.reader).toBeUndefined();
      // Each try at recovery gets one write further before it too is cut.
      for (let more = 0; !yard.simulator.reader; more++, cuts++) {
        yard.apply({ kind: "cut", writes: more, junk: junk() });
        yard.apply({ kind: "power" });
      }
      expect(yard.simulator.reader.fault).toBeUndefined();
      expect([before, after]).toContainEqual(rowsOf(yard.herd()));
    }
  });
});

describe("a full memory", () => {
  longIt("is announced, loses nothing, and takes a lamb again after a delete", () => {
    const yard = Yard.withImage(image, "New lamb");
    let born = 0;
    for (; born < 5000 && !yard.shows("No free memory!"); born++) yard.read(lamb(born)[EID]);
    const tags = () => rowsOf(yard.herd())[0].map((row) => row[EID]);
    const kept = [...animals, ...Array.from({ length: born - 1 }, (_, nth) => lamb(nth))].map((row) => row[EID]);
    expect(tags()).toEqual(kept);
    expect(kept.length).toBeGreaterThanOrEqual(openImage(image).table.capacity());
    yard.read(animals[9][EID]);
    deleteLamb(yard);
    yard.read(lamb(born)[EID]);
    expect(tags()).toEqual(kept.with(9, lamb(born)[EID]));
  });
});

describe("a flipped bit in the reader's own memory", () => {
  const memory = loadImage(image).bytes;
  const screens = (yard) =>
    animals.slice(0, 3).map((animal) => {
      yard.read(animal[EID]);
      return yard.simulator.drawn.map(({ text }) => text).join("|");
    });

  it("stops the reader or changes nothing that it shows", () => {
    const intact = screens(new Yard(memory.slice(), "Browse", "By age"));
    expect(intact[0]).toContain(animals[0][WEIGHT]);
    const random = seeded(3);
    const outcomes = { stopped: 0, harmless: 0 };
    const tries = scaled(100, 1000);
    for (let tried = 0; tried < tries; tried++) {
      const bytes = memory.slice();
      const at = random(image.length);
      bytes[at] ^= 1 << random(8);
      try {
        const yard = new Yard(bytes, "Browse", "By age");
        const shown = screens(yard);
        if (yard.simulator.reader.fault) throw new StepError("stopped");
        expect(shown, `byte ${at}`).toEqual(intact);
        outcomes.harmless++;
      } catch (error) {
        if (!(error instanceof StepError)) throw error;
        outcomes.stopped++;
      }
    }
    expect(Math.min(outcomes.stopped, outcomes.harmless)).toBeGreaterThan(tries / 10);
  });
});
