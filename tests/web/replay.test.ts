// What becomes of the simulator's recording when the program is edited.
import { describe, expect, it } from "vitest";
import { openImage } from "../../herd/herd.js";
import { ReaderHost } from "../../web/worker/reader.js";
import { builtExample } from "./examples.js";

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
