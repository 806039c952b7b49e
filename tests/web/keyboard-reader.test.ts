import fc from "fast-check";
import { expect, it } from "vitest";
import { LineCollector } from "../../web/work/devices/typed-line.js";

const TAG = "10000000982000035423300";
const SPELLINGS = [
  "982000035423300",
  "982 000035423300",
  "LA 982 000035423300",
  "3D6.00021C8444",
  TAG,
  "8000F580021C8444",
];

class Keyboard {
  readonly line = new LineCollector();
  time = 10_000;

  type(text: string, gap: number | number[]): this {
    for (const [at, character] of [...text].entries()) {
      this.time += typeof gap === "number" ? gap : gap[at % gap.length];
      this.line.add(character, this.time);
    }
    return this;
  }

  pause(milliseconds: number): this {
    this.time += milliseconds;
    return this;
  }

  enter(gap = 10) {
    return this.line.take(this.pause(gap).time);
  }
}

it("takes a tag at any speed, with any stalls", () => {
  const gaps = fc.array(fc.oneof(fc.nat(60), fc.nat(3000)), { minLength: 1, maxLength: 23 });
  const property = fc.property(fc.constantFrom(...SPELLINGS), gaps, (text, gap) => {
    expect(new Keyboard().type(text, gap).enter()).toEqual({ kind: "tags", tags: [TAG] });
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});

it.each(["45.5", "4", "A17", "412,", "1234567"])("takes a tag after the unconfirmed value %s", (value) => {
  for (const text of SPELLINGS)
    expect(new Keyboard().type(value, 200).pause(900).type(text, 8).enter()).toEqual({ kind: "tags", tags: [TAG] });
});

it.each(["45.5", "412", "14/03/2026", "0412345678", "B00288"])("lets a person type %s", (text) => {
  expect(new Keyboard().type(text, [180, 40, 250]).enter()).toEqual({ kind: "value", text });
});

it("takes no part of a tag for a value", () => {
  for (let length = 6; length < 15; length++)
    expect(new Keyboard().type(SPELLINGS[0].slice(0, length), 8).enter().kind).toBe("unreadable");
  expect(new Keyboard().type("98200003542330", 300).enter().kind).toBe("unreadable");
  const late = new Keyboard();
  late.line.gainKeyboard(late.time);
  expect(late.type("300", 8).enter()).toEqual({ kind: "unreadable", text: "300" });
});

it("takes CR LF as one line end, and a later Enter as the key", () => {
  const keyboard = new Keyboard().type(SPELLINGS[0], 8);
  expect([8, 8, 400].map((gap) => keyboard.enter(gap).kind)).toEqual(["tags", "nothing", "value"]);
  const slow = new Keyboard().type(SPELLINGS[0], 300);
  expect([300, 300, 900].map((gap) => slow.enter(gap).kind)).toEqual(["tags", "nothing", "value"]);
});

it("takes a tag whose number looks like a time stamp", () => {
  expect(new Keyboard().type("982260314083000", 8).enter()).toEqual({
    kind: "tags",
    tags: ["10000000982260314083000"],
  });
});
