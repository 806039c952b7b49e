import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { TagRecogniser } from "../../link/tags/recogniser.js";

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

  it("a line that never ends", () => {
    const recogniser = new TagRecogniser();
    const heard = [...recogniser.push(bytes(TAG)), ...recogniser.pause(), ...recogniser.end()];
    expect(heard).toEqual([{ kind: "noise", text: TAG }]);
  });
});

describe("a line that could be a tag or the end of a stamped frame", () => {
  const line = "372211223123456\r\n";
  const digits = "10000000372211223123456";

  it("is shown, with the format that would settle it", () => {
    expect(hear([line])).toEqual([{ kind: "caveat", text: line.trim(), format: "decimal" }]);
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
      { seed: 1, numRuns: 500 },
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
      { seed: 1, numRuns: 1000 },
    );
  });
});
