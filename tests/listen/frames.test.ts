import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { FRAME_FORMATS } from "../../link/tags/frames.js";
import { TagRecogniser } from "../../link/tags/recogniser.js";
import { scaled } from "../support/long.js";

const TAG = "10000000982000035423300";
const bytes = (text) => Buffer.from(text, "latin1");
const readsOf = (heard) => heard.filter(({ kind }) => kind === "tag").map(({ read }) => read);

function hear(pieces, format?) {
  const recogniser = new TagRecogniser(format);
  return [...pieces.flatMap((piece) => recogniser.push(bytes(piece))), ...recogniser.end()];
}
const tagsIn = (...pieces) => readsOf(hear(pieces)).map(({ digits }) => digits);

describe("a whole frame", () => {
  it.each([
    [`|${TAG};2007-02-06;23:59:59`, { date: "2007-02-06", time: "23:59:59" }],
    [`|${TAG}\t2007-02-06\t23:59:59`, { date: "2007-02-06", time: "23:59:59" }],
    [`|${TAG}|2007-02-06|23:59:59`, { date: "2007-02-06", time: "23:59:59" }],
    [`|${TAG} 06/02/2007 23.59`, { date: "06/02/2007", time: "23:59" }],
    ["\x021000000982000035423300", {}],
    ["\x021000000982000035423300260530101701", { date: "2026-05-30", time: "10:17:01" }],
    ["\x021000000982000035423300000000000000", {}],
    ["1000000982000035423300260530101701", { date: "2026-05-30", time: "10:17:01" }],
    ["1000000982000035423300", {}],
    ["LA 982 000035423300", {}],
    [TAG, {}],
    ["982000035423300", {}],
    ["982 000035423300", {}],
    ["982_000035423300", {}],
    ["982.000035423300", {}],
    ["0982000035423300", {}],
    ["000000000982000035423300", {}],
    ["A0000000982000035423300", {}],
    ["A 00000 0 982 000035423300", {}],
    ["8000F580021C8444", {}],
    ["3D6.00021C8444", {}],
  ])("%j is read under each line end", (frame, stamp) => {
    for (const end of ["\r\n", "\n", "\r", "\x03", " \r\n"]) {
      expect(hear([frame + end])).toEqual([{ kind: "tag", read: { digits: TAG, ...stamp } }]);
    }
  });

  it("keeps the flags that it has", () => {
    expect(tagsIn("12040010826024422013336\r\n", "\x020104001826024422013336\r\n", `0${TAG.slice(1)}\n`)).toEqual([
      "12040010826024422013336",
      "01040010826024422013336",
      `0${TAG.slice(1)}`,
    ]);
  });

  it("is not mistaken for a spreadsheet's rounded number", () => {
    expect(tagsIn("982001000000000\n", "10000000982000100000000\n")).toEqual([
      "10000000982001000000000",
      "10000000982000100000000",
    ]);
  });

  it("of the LA kind needs no line end, but waits for a pause", () => {
    const recogniser = new TagRecogniser();
    expect(readsOf(recogniser.push(bytes("LA 982 000035423300LA 982 000035423301")))).toEqual([{ digits: TAG }]);
    expect(readsOf(recogniser.pause())).toEqual([{ digits: "10000000982000035423301" }]);
    expect(recogniser.push(bytes("\r\n"))).toEqual([]);
  });

  it("is found after a fragment without a line end, and after any amount of noise", () => {
    for (const frame of [TAG, "LA 982 000035423300", `|${TAG};2026-03-14;08:30:00`, "\x021000000982000035423300"]) {
      const whole = frame.replace("982", "826");
      for (let cut = 1; cut < frame.length - 3; cut++) {
        expect(tagsIn(frame.slice(0, cut), `${whole}\r\n`), `${cut}`).toEqual([TAG.replace("982", "826")]);
      }
      expect(tagsIn("\xf8x".repeat(100_000) + frame.slice(0, 9), `${frame.slice(9)}\n`)).toEqual([TAG]);
    }
  });
});

describe("no tag is taken from", () => {
  it.each([
    ["the start of 23 digits", "100000008260244"],
    ["all but the last of 23 digits", "1000000084000003542330"],
    ["all but the last of 16 digits", "084000003542330"],
    ["all but the last of 24 digits", "00000000084000003542330"],
    ["the start of a hexadecimal frame", "800045001234567"],
    ["the end of a stamped frame", "050260530101701"],
    ["a dotted tag without its end", "250.2698020123"],
    ["a frame without its time", `|${TAG};2026-03-14`],
    ["a frame without its seconds", `|${TAG};2026-03-14;08:30`],
    ["a frame with a digit too many", "LA 982 0000354233001"],
    ["a number beyond 38 bits", "LA 982 274877906944"],
    ["flags beyond their bits", "|19000000982000035423300;2007-02-06;23:59:59"],
    ["zeros", "0".repeat(23)],
    ["a scale", "[102.5]"],
  ])("%s", (_, line) => {
    expect(tagsIn(`${line}\r\n`)).toEqual([]);
  });
});

describe("a line without an end", () => {
  const heardAt = (text) => {
    const recogniser = new TagRecogniser();
    return [recogniser.push(bytes(text)), recogniser.pause(), recogniser.silence(), recogniser.end()];
  };

  it.each([TAG, "982000035423300", "3D6.00021C8444"])("%s is recorded at the first pause", (text) => {
    expect(heardAt(text)).toEqual([[], [{ kind: "tag", read: { digits: TAG } }], [], []]);
  });

  it.each(["1000000840000035423300", "10000000840000035423300"])("%s, which could go on, waits for silence", (text) => {
    const [, atPause, atSilence] = heardAt(text);
    expect(atPause).toMatchObject([{ kind: "noise", text }]);
    expect(readsOf(atSilence)).toEqual([{ digits: TAG.replace("982", "840") }]);
  });

  it("is shown once if it has no tag, at a pause or at the end", () => {
    expect(heardAt("98200003").flat()).toMatchObject([{ kind: "noise", text: "98200003" }]);
    expect(hear(["98200003"])).toMatchObject([{ kind: "noise", text: "98200003" }]);
  });
});

describe("captured frames", () => {
  const captured = (name) => readFileSync(new URL(`frames/${name}.bin`, import.meta.url), "latin1");
  const animal = (tag) => `10000000${tag}`;

  it.each([
    ["module-fdx", [{ digits: animal("982123700000011") }]],
    ["no-line-end", [{ digits: animal("982123700000011") }]],
    ["stored-time", [{ digits: animal("989002864381969"), date: "15-04-2025", time: "06:10:11" }]],
    [
      "tag-inside-a-line",
      [
        { digits: animal("900226000000101"), date: "2026-04-15", time: "06:10:11.100" },
        { digits: animal("900226000000102"), date: "2026-04-15", time: "06:10:12.10" },
        ...["982123700000011", "982123700000012", "982123700000013", "250012345600013"].map((tag) => ({
          digits: animal(tag),
        })),
      ],
    ],
  ])("%s", (name, reads) => {
    const expected = reads.map((read) => ({ kind: "tag", read }));
    expect(hear([captured(name)])).toEqual(expected);
    expect(hear([...captured(name)])).toEqual(expected);
  });

  it.each([undefined, ...FRAME_FORMATS])(
    "industrial tags are named, and never recorded, in the format %s",
    (format) => {
      const named = { kind: "noise", message: expect.stringContaining("industrial tag") };
      expect(hear([captured("industrial-tags")], format)).toMatchObject([named, named]);
      expect(readsOf(hear(["0000000044556677\r"], format))).toEqual([]);
    },
  );
});

describe("a tag module", () => {
  const moduleFrame = (data, end = "\x03") => {
    const check = [...bytes(data)].reduce((sum, byte) => sum ^ byte);
    return `\x02${data}${String.fromCharCode(check, check ^ 0xff)}${end}`;
  };

  it("WL-134: reads the maker's example, as FDX-B and as HDX, and refuses it with a changed digit", () => {
    const example = "\x02171A9253A34830010000000000\x07\xf8";
    const digits = "10000000900250000023921";
    expect(readsOf(hear([`${example}\x03${example}\x07`]))).toEqual([{ digits }, { digits, hdx: true }]);
    expect(hear([`${example.replace("171", "271")}\x03`])).toMatchObject([{ message: expect.stringMatching(/check/) }]);
  });

  it("WL-134: a check byte that is a line end does not cut the frame", () => {
    const frames = Array.from({ length: 256 }, (_, number) =>
      moduleFrame(`${number.toString(16).toUpperCase().padStart(2, "0")}1A9253A34830010000000000`),
    );
    expect(["\r", "\n", "\x03"].filter((end) => frames.some((frame) => frame[27] === end))).toHaveLength(3);
    const heard = hear([...frames.join("")]);
    expect([heard.length, new Set(readsOf(heard).map(({ digits }) => digits)).size]).toEqual([256, 256]);
  });

  it("Priority 1: reads a tag as it comes and as RAT answers, and shows the other answers", () => {
    expect(hear(["OK\r999_000000001008\r982_000000001007_0_1_AEC4_000000\r?1\r"])).toMatchObject([
      { kind: "noise", text: "OK" },
      { read: { digits: "10000000999000000001008" }, warning: expect.stringContaining("test tag") },
      { read: { digits: "00000010982000000001007" }, warning: expect.stringContaining("no animal mark") },
      { kind: "noise", text: "?1" },
    ]);
  });
});

it.each([
  ["LA 982 000035423300 2026-03-14 08:30:00", { date: "2026-03-14", time: "08:30:00" }],
  ['"982000035423300";"3/14/26 8:30 PM";41.5', { date: "3/14/26", time: "8:30 PM" }],
  ["LA 00000 0 982 000035423300", {}],
  ["982 000035423300 123456789012345", {}],
  ["0100AF0140382122", {}],
])("finds the tag in %j", (line, stamp) => {
  expect(hear([`${line}\r\n`])).toEqual([{ kind: "tag", read: { digits: TAG, ...stamp } }]);
});

describe("a line that could be a tag or the end of a stamped frame", () => {
  const line = "372211223123456\r\n";
  const digits = "10000000372211223123456";

  it("is shown, with the format that would settle it", () => {
    expect(hear([line])).toMatchObject([{ kind: "caveat", text: line.trim(), format: "decimal", isRepeated: false }]);
    expect(hear([line, line])[1]).toMatchObject({
      isRepeated: true,
      message: expect.stringContaining("372 211223123456"),
    });
    expect(hear([`LA 982 000035423300\r\n`, line, line])[2]).toMatchObject({ isRepeated: false });
  });

  it("is a tag from a reader that is known to send that format", () => {
    expect(readsOf(hear([`LA 982 000035423300\r\n${line}`], "decimal"))).toEqual([{ digits }]);
    expect(tagsIn("982000035423300\r\n", line)).toEqual([TAG, digits]);
    expect(tagsIn("982000035423300\r\nLA 982 000035423300\r\n", line)).toEqual([TAG, TAG]);
  });
});

describe("for any tags", () => {
  const iso = (tag) => tag.slice(0, 7) + tag.slice(8);
  const grouped = (tag, gap) => tag.slice(8, 11) + gap + tag.slice(11);
  const FRAMES = [
    (tag) => `|${tag};2026-03-14;08:30:00`,
    (tag) => `\x02${iso(tag)}`,
    (tag) => `\x02${iso(tag)}260314083000`,
    (tag) => `${iso(tag)}260314083000`,
    (tag) => `LA ${grouped(tag, " ")}`,
    (tag) => tag,
    (tag) => grouped(tag, "_"),
    (tag) => grouped(tag, "."),
    (tag) => `A${tag.slice(1)}`,
    (tag) => `A 00000 0 ${grouped(tag, " ")}`,
  ];
  const tag = fc
    .tuple(fc.constantFrom("124", "250", "276", "372", "826", "840", "900", "982", "999"), fc.maxSafeNat())
    .map(([country, number]) => `10000000${country}${String(number % 2 ** 38).padStart(12, "0")}`);
  const lineEnd = fc.constantFrom("\r\n", "\n", "\r");
  const noise = fc.uint8Array({ maxLength: 12 }).map((some) => Buffer.from(some).toString("latin1"));

  it("every frame is found, in noise, wherever the bytes are cut and however long the pauses", () => {
    // Noise that ends in a digit or a bar cannot be told from the start of the frame after it.
    const gap = noise.filter((text) => !/[\d|]$/.test(text));
    const sent = fc.array(fc.tuple(gap, fc.constantFrom(...FRAMES), tag, lineEnd), { minLength: 1 });
    fc.assert(
      fc.property(sent, fc.infiniteStream(fc.integer({ min: 1, max: 40 })), (frames, lengths) => {
        const stream = bytes(frames.map(([before, frame, digits, end]) => before + frame(digits) + end).join(""));
        const recogniser = new TagRecogniser();
        const heard = [];
        for (let at = 0; at < stream.length; ) {
          const next = at + lengths.next().value;
          heard.push(...recogniser.push(stream.subarray(at, next)), ...recogniser.pause());
          at = next;
        }
        expect(readsOf(heard).map(({ digits }) => digits)).toEqual(frames.map(([, , digits]) => digits));
      }),
      { seed: 1, numRuns: scaled(80, 500) },
    );
  });

  it("no start or end of a frame, on a line of its own, gives another animal", () => {
    const frames = fc.constantFrom(
      ...FRAMES,
      (digits) => digits.slice(8),
      (digits) => tagToHex(tagFromDigits(digits)),
    );
    fc.assert(
      fc.property(frames, tag, (frame, digits) => {
        const text = frame(digits);
        const pieces = Array.from(text, (_, cut) => [text.slice(0, cut), text.slice(cut + 1)]).flat();
        const strays = pieces.filter((piece) =>
          tagsIn(`${piece}\r\n`).some((read) => read.slice(7) !== digits.slice(7)),
        );
        expect(strays).toEqual([]);
      }),
      { seed: 1, numRuns: scaled(100, 1000) },
    );
  });
});

describe("a tag among other fields", () => {
  const stamp = { date: "2026-03-14", time: "08:30:00" };
  it.each([
    ["3d6.00021c8444", {}],
    ["8000f580021c8444", {}],
    ["ID982000035423300 OK", {}],
    ["982000035423300,S\xf8ye,38.5\xb0C", {}],
    ["20260314083000,982000035423300", stamp],
    ["982 000035423300 20260314 083000", stamp],
    ["1,982 000035423300,14 Mar 2026 08:30:00", { ...stamp, date: "14 Mar 2026" }],
  ])("%s", (line, expected) => {
    for (let cut = 0; cut < line.length; cut++)
      expect(readsOf(hear([line.slice(0, cut), `${line.slice(cut)}\r\n`]))).toEqual([{ digits: TAG, ...expected }]);
  });
});
