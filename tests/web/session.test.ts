// The simulated reader, its recording, and what becomes of that when the program is edited.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openImage } from "../../herd/herd.js";
import { KEYS } from "../../vm/port.js";
import { runScenario } from "../../vm/scenario/run.js";
import { HerdView } from "../../web/worker/herd-view.js";
import { keyHelp } from "../../web/worker/key-help.js";
import { ReaderHost } from "../../web/worker/reader.js";
import { Session } from "../../web/worker/session.js";
import { scaled } from "../support/long.js";
import { builtExample, EXAMPLES } from "./examples.js";

const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
const shown = (session: Session): string => session.simulator.drawn.map(({ text }) => text).join("|");
const ALL_ROWS = { role: "table", find: "", descending: false } as const;

async function started(name: string, lines: string[], change?: (text: string) => string): Promise<Session> {
  const { image, program } = await builtExample(name, change);
  const session = new Session(image, program);
  session.replay(lines);
  return session;
}

function expectSameReplay(session: Session, image: Uint8Array): void {
  session.recording.endWait();
  const replay = runScenario(
    image,
    [...session.recording.lines, 'screenshot "end"', ...session.expectations].join("\n"),
  );
  expect(hex(replay.screenshots.get("end"))).toBe(hex(session.simulator.port.frame));
  expect(hex(replay.serial)).toBe(hex(session.outbox.bytes));
  expect(hex(replay.image)).toBe(hex(session.image));
}

const action = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom(...KEYS, "enter", "enter", "up", "down").map((key) => ({ line: `key ${key}` })),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom("key up long", "key power long", "power-cycle", "notag").map((line) => ({ line })),
  },
  { weight: 2, arbitrary: fc.record({ tag: fc.nat(20), isNew: fc.boolean() }) },
  { weight: 3, arbitrary: fc.record({ ticks: fc.array(fc.integer({ min: 1, max: 900 }), { maxLength: 8 }) }) },
  { weight: 1, arbitrary: fc.record({ weight: fc.constantFrom("45.5", "412"), steady: fc.boolean() }) },
);

describe.each(EXAMPLES.map(({ name }) => name))("%s", (name) => {
  it("replays whatever was done to the same memory, LCD and bytes sent", async () => {
    const { image, program, scenario = "" } = await builtExample(name);
    const herd = new HerdView(image);
    const property = fc.property(fc.array(action, { minLength: 40, maxLength: 60 }), (actions) => {
      const session = new Session(image, program);
      session.replay(scenario.split("\n"));
      expect([...session.recording.failures]).toEqual([]);
      for (const one of actions) {
        if ("line" in one) session.step(one.line);
        else if ("tag" in one) session.step(`tag ${one.isNew ? herd.newTag(one.tag) : herd.knownTag(one.tag)}`);
        else if ("ticks" in one) for (const tick of one.ticks) session.passTime(tick);
        else session.putOnScale(one);
      }
      expectSameReplay(session, image);
    });
    fc.assert(property, { seed: 8, numRuns: scaled(1, 5) });
  });
});

it("ends a wait where a timer runs out, since what follows reads the clock", async () => {
  const session = await started("flock", []);
  for (let tick = 0; tick < 9; tick++) session.passTime(1000);
  session.step("key down");
  expect(session.recording.lines).toEqual(["wait 5s", "wait 4s", "key down"]);
});

it("marks a step that fails, and records no line that is not a step", async () => {
  const session = await started("flock", ['expect text "GOATS"', "key enter"]);
  expect(() => session.step("jump")).toThrow("not a valid scenario");
  expect(session.recording.lines).toHaveLength(2);
  expect([...session.recording.failures]).toEqual([[0, expect.stringContaining('does not show "GOATS"')]]);
  expect(shown(session)).toContain("New lamb");
});

it("expects texts with quotation marks and backslashes", async () => {
  const change = (text: string): string => text.replace("{New lamb,", '{a"b\\n #c,');
  const session = await started("flock", ["key enter"], change);
  expect(session.expectations[0]).toBe('expect text "a\\"b\\\\n #c"');
  expectSameReplay(session, (await builtExample("flock", change)).image);
});

describe("the scale", () => {
  const WEIGHING = ['menu "Settings" "Scale"', "key enter", 'menu "Weigh"'];
  const lastWeight = (session: Session): string[] =>
    new HerdView(session.image).rows({ ...ALL_ROWS, role: "log", descending: true }, 0, 1).rows[0].cells;

  it.each([
    ["TTWeight", 'serial "[431.5]"'],
    ["IconixWeight", 'serial "431.5 kg\\r\\n"'],
  ])("gives %s a weight only once the animal is steady", async (field, reply) => {
    const session = await started("weighing", WEIGHING, (text) => text.replace("TTWeight(", `${field}(`));
    session.putOnScale({ weight: "431.5", steady: false });
    session.step("tag 982 000412750203");
    session.passTime(600);
    expect(lastWeight(session)).not.toContain("431.5");
    session.putOnScale({ weight: "431.5", steady: true });
    expect(session.recording.lines.at(-1)).toBe(reply);
    expect(lastWeight(session)).toContain("431.5");
    expect(session.outbox.sent.printouts).toEqual([]);
  });

  it("answers for the next animal while the weight is on, and not after", async () => {
    const session = await started("weighing", WEIGHING);
    session.putOnScale({ weight: "222.5", steady: true });
    session.step("tag 982 000412750203");
    expect(lastWeight(session)).toEqual(expect.arrayContaining(["982 000412750203", "222.5"]));
    session.putOnScale(undefined);
    session.step("tag 982 000412750999");
    expect(lastWeight(session)).not.toContain("222.5");
  });
});

it("tells a tag's frame from the printout that the tag sets off", async () => {
  const printing = (text: string): string => text.replace("Paste_p(table.PEN)", "Print(PEN_LIST)");
  const session = await started("flock", ['menu "New lamb"', "tag 982 000000000007"], printing);
  const { frames, printouts } = session.outbox.sent;
  expect(frames.map(({ text }) => text)).toEqual(["|10000000982000000000007,2026-01-01,00:00:00\r\n"]);
  expect(printouts).toHaveLength(1);
  expect(printouts[0].text).toMatch(/^\0*Pen: Lambing shed/);
});

it("explains the keys by the program's own map", async () => {
  const remapped = (text: string): string =>
    text.replace("\nMACRO\n", "\nKEYBOARD\nUp_Arrow,Short,Next_Record,,,,,\nEND\nMACRO\n");
  const session = await started("flock", ['menu "Browse" "By age"'], remapped);
  expect(keyHelp(session.application)).toContainEqual({ key: "up", short: "next record", long: "next record" });
  session.step("key enter");
  expect(keyHelp(session.application)).toContainEqual({ key: "enter", short: "confirm", long: "" });
});

it("finds, sorts and scans records", async () => {
  const herd = new HerdView((await builtExample("flock")).image);
  const { rows, total } = herd.rows(ALL_ROWS, 0, 1000);
  const tags = rows.map(({ tag }) => tag);
  expect(total).toBe(200);
  expect(herd.rows({ ...ALL_ROWS, find: tags[77].replace(" ", "") }, 0, 9).rows).toContainEqual(rows[77]);
  const heaviest = Math.max(...rows.map(({ cells }) => Number(cells[6])));
  expect(Number(herd.rows({ ...ALL_ROWS, sort: "WEIGHT", descending: true }, 0, 1).rows[0].cells[6])).toBe(heaviest);
  for (let turn = 0; turn < 250; turn++) {
    expect(tags).toContain(herd.knownTag(turn));
    expect(tags).not.toContain(herd.newTag(turn));
  }
});

const LAMBS = [1, 2, 3, 4].map((lamb) => `tag 982 00000000000${lamb}`);
const MENU = "{New lamb,M1};{Weigh,M2};{Browse,M3};{Clock,M4}";

async function used(lines = ["key enter", "key enter", ...LAMBS]) {
  const host = new ReaderHost();
  const { image, program } = await builtExample("flock");
  host.start(image, program, lines);
  const edit = async (...changes: [string, string][]) => {
    const change = (text: string) => changes.reduce((all, [old, now]) => all.replaceAll(old, now), text);
    const built = await builtExample("flock", change);
    return host.upgrade(built.image, built.program);
  };
  return {
    host,
    edit,
    counts: () => [openImage(host.file("saved"))].flatMap(({ table, log }) => [table.count(), log.count()]),
  };
}

describe("an edit that keeps the records", () => {
  it.each<[string, [string, string][]]>([
    ["two menu items swapped", [[MENU, "{Weigh,M2};{New lamb,M1};{Browse,M3};{Clock,M4}"]]],
    [
      "the macro moved into a submenu",
      [
        ["{New lamb,M1};", ""],
        ["{By age,M5}", "{By age,M5};{Lambs,M1}"],
      ],
    ],
    [
      "two macros swapped under their labels",
      [
        ["M1:LAMB", "M1:WEIGH"],
        ["M2:WEIGH", "M2:LAMB"],
      ],
    ],
    ["the macro renamed", [[":LAMB", ":BIRTH"]]],
  ])("%s", async (_, changes) => {
    const { edit, counts } = await used();
    expect(await edit(...changes)).toBeUndefined();
    expect(counts()).toEqual([204, 150]);
  });

  it("follows a walk through several macros", async () => {
    const browse = ["key enter", "key down", "key down", "key enter", "key enter", "key back", "key back"];
    const { host, edit, counts } = await used([...browse, "key up", "key up", "key enter", ...LAMBS]);
    await edit([MENU, "{Clock,M4};{Browse,M3};{Weigh,M2};{New lamb,M1}"]);
    expect(host.scenario().slice(0, 4)).toEqual(['menu "Browse" "By age"', "key back", 'menu "New lamb"', LAMBS[0]]);
    expect(counts()).toEqual([204, 150]);
  });
});

it("gives up the records of a macro that is gone with a copy, and brings them back with the macro", async () => {
  const { edit, counts } = await used();
  const outcome = await edit(["{New lamb,M1};", ""]);
  expect(outcome).toMatchObject({ lost: "4 added records", script: expect.arrayContaining(LAMBS) });
  expect(openImage(outcome.entered.image).table.count()).toBe(204);
  expect(counts()).toEqual([200, 150]);
  expect(await edit(["{New lamb,M1};", ""], ["Dam:", "Ewe:"])).toBeUndefined();
  expect(await edit([MENU, "{Weigh,M2};{Browse,M3};{Clock,M4};{Lambs,M1}"])).toBe("regained");
  expect(counts()).toEqual([204, 150]);
});

it("notices a value that goes to another field", async () => {
  const { edit } = await used(['menu "New lamb"', LAMBS[0], 'type "A7"', "key enter"]);
  const outcome = await edit(["EditMaskedField(40,20,2,table.VID)", "PrintField(40,20,2,table.VID)"]);
  expect(outcome).toMatchObject({ lost: "1 added record" });
});

it("keeps a copy at Start over, and at Undo only if the step stored something", async () => {
  const lines = ['menu "New lamb"', ...LAMBS, "key down"];
  const { host } = await used(lines);
  expect(host.restart(lines.slice(0, -1))).toBeUndefined();
  expect(host.restart(lines.slice(0, -2))).toMatchObject({ lost: "1 added record" });
  expect(host.restart([])).toMatchObject({ lost: "3 added records" });
  expect(host.restart([])).toBeUndefined();
  host.step("key enter");
  host.step("key down");
  expect(host.restart([])).toMatchObject({ lost: undefined, script: expect.arrayContaining(["key down"]) });
});

it.each([".", ","] as const)("enters %s as the decimal mark, and records it", async (mark) => {
  const { host } = await used(['menu "Weigh"']);
  host.scan("known", false);
  host.step("key 4");
  host.decimalMark(mark);
  for (const line of ["key 5", "key enter"]) host.step(line);
  host.restart(host.scenario());
  expect([...openImage(host.file("saved")).log.rows()].at(-1)).toContain("4.5");
});
