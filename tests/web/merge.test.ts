// The work view's merge: which image is its base, and what a changed program does to it.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { imageId } from "../../herd/merge/stamp.js";
import { runScenario } from "../../vm/scenario/run.js";
import { optionsOf } from "../../web/protocol.js";
import { baseIdOf, commonAncestor, lineageOf } from "../../web/work/worker/lineage.js";
import { mergeInto, repackIfUsed } from "../../web/work/worker/merge.js";
import { builtExample } from "./examples.js";

const { image: base, source } = await builtExample("weighing");
const NO_CHOICES = { decisions: {} };

const weighed = (image: Uint8Array, tag: number, weight: string): Uint8Array =>
  runScenario(image, `menu "Weigh"\ntag 982000412750${tag}\ntype "${weight}"\nkey enter`).image;
const newWeights = (image: Uint8Array): string[] =>
  Array.from(openImage(image).log.rows(), ([, , kg]) => kg)
    .slice(60)
    .sort();

it("merges two readers in turn, and the first again, with each record once", () => {
  const first = weighed(base, 201, "1.5");
  let [own, lineage] = [weighed(base, 203, "3.5"), lineageOf(base)];
  for (const other of [first, weighed(base, 202, "2.5"), weighed(first, 777, "4.5")]) {
    expect(commonAncestor(lineage, other)).toBe(baseIdOf(base, false));
    own = mergeInto({ base, own, other, lineage }, NO_CHOICES).image;
    lineage = [...lineage, { id: imageId(own) }];
  }
  expect(newWeights(own)).toEqual(["1.5", "2.5", "3.5", "4.5"]);
});

it("merges a reader that still has the old program, and keeps the new one", () => {
  const change = {
    source: { ...source, text: source.text.replaceAll("KG", "MASS") },
    settings: { map: "MASS=KG" },
    drop: [],
  };
  const own = build(change.source, { ...optionsOf(change.settings), from: weighed(base, 203, "3.5") }).image;
  const inputs = { base, own, other: weighed(base, 201, "1.5") };
  const { image } = mergeInto({ ...inputs, lineage: [...lineageOf(base), { id: imageId(own), change }] }, NO_CHOICES);
  expect([newWeights(image), openImage(image).log.columns[2].name]).toEqual([["1.5", "3.5"], "MASS"]);
  expect(() => mergeInto({ ...inputs, lineage: lineageOf(own) }, NO_CHOICES)).toThrow("another program");
});

it("takes no used image and no other herd for a base", async () => {
  const used = weighed(base, 201, "1.5");
  const { image: flock } = await builtExample("flock");
  expect([baseIdOf(used, true), commonAncestor(lineageOf(base), flock)]).toEqual([undefined, undefined]);
  expect(baseIdOf(repackIfUsed(used), true)).toEqual(expect.any(Number));
  const inputs = { own: used, other: weighed(base, 202, "2.5"), lineage: lineageOf(base) };
  expect(() => mergeInto({ ...inputs, base: flock }, NO_CHOICES)).toThrow("no base for this merge");
  expect(() => mergeInto({ ...inputs, base: used }, NO_CHOICES)).toThrow("has been used");
});

it("sends an image of format 1 as it is", () => {
  const folder = new URL("../release/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => `${name}`.endsWith(".img"));
  const images = names.map((name) => readFileSync(new URL(`${name}`, folder)));
  expect(images.length).toBeGreaterThan(0);
  for (const image of images) expect([repackIfUsed(image), baseIdOf(image, true)]).toEqual([undefined, imageId(image)]);
});
