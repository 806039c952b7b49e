import * as fs from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { loadCommand } from "../../cli/command-list.js";
import { isStream, refuseOverwriting } from "../../cli/files.js";
import { replaceFile } from "../../cli/history.js";
import { openImageFile } from "../../cli/image-file.js";
import { openImage } from "../../herd/herd.js";
import { InputError } from "../../text/diagnostic.js";
import { Workspace } from "../support/cli.js";
import {
  built,
  csv,
  dose,
  ewe,
  HEADING,
  image,
  KG,
  merged,
  PROGRAM,
  range,
  rowsOf,
  shortTag,
  used,
} from "./support.js";

const EWES = range(6).map(ewe);
const BASE = image(EWES);
const weighed = (weight, base = BASE) => used(base, ({ table }) => table.set(0, KG, weight));

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Runs commands in this process. A word with an extension is a file of the folder. */
class Office extends Workspace {
  constructor(files = {}) {
    super({ "ewes.hds": PROGRAM, "ewes.csv": csv([HEADING, ...EWES]), "base.img": BASE, ...files });
  }

  async run(line: string): Promise<string> {
    const printed: string[] = [];
    for (const stream of ["log", "error"] as const)
      vi.spyOn(console, stream).mockImplementation((text) => printed.push(text));
    const [name, ...args] = line.split(" ").map((word) => (/\.[a-z]{3}$/.test(word) ? this.path(word) : word));
    await (await loadCommand(name)).parseAsync(args, { from: "user" }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      printed.push(`failed: ${error.message}`);
    });
    return printed.join("\n").replaceAll(`${this.folder}/`, "");
  }

  get history(): Uint8Array[] {
    return this.has("hds-history")
      ? fs.readdirSync(this.path("hds-history")).map((name) => this.bytes(`hds-history/${name}`))
      : [];
  }
}

describe("the history folder", () => {
  it("stays away from an edit-and-build loop", async () => {
    const office = new Office({ "field.img": weighed("9.0") });
    for (const count of [6, 3, 5]) {
      office.write("ewes.csv", csv(EWES.slice(0, count)));
      office.write("ewes.hds", PROGRAM.replace('"EWES"', `"EWES ${count}"`).replace("Hill", `Hill ${count}`));
      expect(await office.run("build ewes.hds --table ewes.csv -o base.img")).toMatch(/^base.img: /);
      expect(await office.run("build ewes.hds --from field.img -o next.img")).toMatch(/^next.img: /);
    }
    expect(office.has("hds-history")).toBe(false);
  });

  it.each([
    ["used", weighed("9.0")],
    ["merged", merged(BASE, { a: weighed("9.0") }).image],
    ["carried", built(PROGRAM, { from: weighed("9.0") }).image],
    ["set up", used(BASE, ({ setVariable }) => setVariable("counter 1", "7"))],
    ["damaged", BASE.with(BASE.length - 300, 77)],
  ])("keeps a %s image that a build replaces, once", async (_, old) => {
    const office = new Office();
    for (const _ of [1, 2]) {
      office.write("day.img", old ?? "");
      expect(await office.run("build ewes.hds --table ewes.csv -o day.img")).toMatch(
        /the previous day.img is kept as hds-history\/day-\d{4}-\d\d-\d\d-\d{6}.img/,
      );
    }
    expect(office.history).toEqual([old]);
  });

  it("keeps a file unless the new one has all its data", () => {
    const office = new Office({ "day.img": weighed("9.0") });
    vi.spyOn(console, "error").mockImplementation(() => {});
    replaceFile(
      office.path("day.img"),
      used(weighed("9.0"), ({ log }) => log.add(dose(1))),
    );
    for (const text of ["a\n", "a\nb\n", "c\n", "d\n"]) replaceFile(office.path("list.csv"), text);
    expect(office.history.map((bytes) => Buffer.from(bytes).toString()).sort()).toEqual(["a\nb\n", "c\n"]);
  });

  it("leaves the file alone if no copy can be kept, unless HDS_HISTORY names another folder", async () => {
    const office = new Office({ "hds-history": "", "day.img": weighed("9.0") });
    expect(await office.run("build ewes.hds -o day.img")).toMatch(/failed: day.img is left as it was/);
    expect(office.bytes("day.img")).toEqual(weighed("9.0"));
    vi.stubEnv("HDS_HISTORY", office.path("copies"));
    expect(await office.run("build ewes.hds -o day.img")).toMatch(/kept as copies\/day-/);
    // A file is no copy of itself.
    vi.stubEnv("HDS_HISTORY", office.folder);
    office.write("day.img", weighed("8.0"));
    expect(await office.run("build ewes.hds -o day.img")).toMatch(/kept as day-\d/);
  });
});

describe("a command's files", () => {
  it("are the same through links and in another case", () => {
    const office = new Office();
    fs.linkSync(office.path("ewes.csv"), office.path("hard.csv"));
    fs.symlinkSync(office.folder, office.path("here"));
    const check =
      (...names: string[]) =>
      () =>
        refuseOverwriting(
          names.map((name) => office.path(name)),
          [],
        );
    for (const pair of [
      "ewes.csv hard.csv",
      "ewes.csv here/ewes.csv",
      "new.csv here/new.csv",
      "Herd.csv herd.csv",
      "ewes.csv EWES.CSV",
    ])
      expect(check(...pair.split(" ")), pair).toThrow(/named twice/);
    expect(check("ewes.csv", "new.csv", "base.img")).not.toThrow();
    expect(["-", "/dev/stdout", "/dev/null", "/dev/shm/new.csv", office.folder].map(isStream)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("are named if a repeated flag, a heading or a leftover --map would leave data out", async () => {
    const office = new Office({
      "more.csv": csv([
        [...HEADING, "Owner"],
        [...ewe(9), "Home"],
      ]),
    });
    const printed = await office.run(
      "build ewes.hds --table ewes.csv --table more.csv --map KG= --map SEX=SEX -o new.img",
    );
    expect(printed).toMatch(/--table is given more than once: ewes.csv is ignored/);
    expect(printed).toMatch(/warning.*Owner/);
    expect(printed).toMatch(/warning.*KG is left empty/);
    expect(printed).not.toMatch(/--map is given/);
  });

  it("get advice that suits their kind when they are no valid image", () => {
    const office = new Office({
      "cut.img": BASE.subarray(0, 900),
      "wide.txt": Buffer.from(`\ufeff${PROGRAM}`, "utf16le"),
    });
    const open = (name) => () => openImageFile(office.path(name), openImage);
    for (const name of ["ewes.hds", "wide.txt"]) expect(open(name)).toThrow(/is an HDS program.*hds build/);
    expect(open("ewes.csv")).toThrow(/^(?!.*(salvage|damage)).*herd file/);
    expect(open("cut.img")).toThrow(/cut.img: .*truncated.*--salvage/);
  });
});

describe("hds merge", () => {
  const sides = { "a.img": weighed("1.0"), "b.img": weighed("2.0") };

  it("writes nothing and exits with 1 on a conflict", () => {
    const office = new Office(sides);
    const before = fs.readdirSync(office.folder);
    const { status, stderr } = office.hds("merge", "base.img", "a.img", "b.img", "-o", "out.img");
    expect([status, fs.readdirSync(office.folder)]).toEqual([1, before]);
    expect(stderr).toMatch(new RegExp(`${shortTag(1)}, column KG.*a.img: +1.0.*b.img: +2.0.*41.0`, "s"));
    expect(office.hds("merge", "base.img", "a.img", "-o", "out.img", "--prefer", "c.img").status).toBe(2);
  });

  it("takes decisions from the file that it wrote", async () => {
    const office = new Office(sides);
    const line = "merge base.img a.img b.img -o out.img --conflicts list.csv";
    expect(await office.run(line)).toMatch(/failed: 1 conflict.*--decisions list.csv/);
    office.write("list.csv", office.text("list.csv").replace(",,", ",b.img,"));
    expect(await office.run(`${line} --decisions list.csv`)).toMatch(
      /Settled .* for b.img \(2.0\), over a.img \(1.0\)/,
    );
    expect(rowsOf(office.bytes("out.img"))[0][0][KG]).toBe("2.0");
    office.write("a.img", weighed("2.0"));
    expect(await office.run("merge base.img a.img b.img -o out.img --decisions list.csv")).toMatch(
      /1 decision for no conflict/,
    );
  });

  it("keeps a base that it replaces, and finds it again for a stale file or a late reader", async () => {
    const office = new Office(sides);
    expect(await office.run("merge base.img a.img ewes.csv -o base.img")).toMatch(/base.img is kept as hds-history/);
    expect(await office.run("merge base.img ewes.csv -o out.img")).toMatch(/ewes.csv seems older than the base/);
    expect(await office.run("merge base.img b.img -o out.img")).toMatch(
      /b.img does not come from the base.*It comes from hds-history\/base-/,
    );
    expect(await office.run("merge base.img ewes.csv -o ewes.csv")).toMatch(/named twice/);
    expect(await office.run("merge base.img ewes.hds -o out.img")).toMatch(/is an HDS program/);
  });
});

it("hds diff prints JSON with every kind of change", async () => {
  const day = used(weighed("1.0"), ({ table, log }) => {
    table.remove(5);
    log.add(dose(1));
  });
  const office = new Office({ "day.img": day });
  expect(JSON.parse(await office.run("diff base.img day.img --json"))).toMatchObject({
    table: { added: [], changed: [{ fields: [{ name: "KG", old: "41.0", new: "1.0" }] }], removed: [{ VID: "E6" }] },
    log: { added: [{ DOSE: "5" }], removed: [] },
  });
  expect(await office.run("diff day.img day.img")).toBe("No differences.");
});
