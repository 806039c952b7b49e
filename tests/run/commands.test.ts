import { readdirSync } from "node:fs";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { COMMANDS, loadCommand } from "../../cli/command-list.js";
import { sourceOf } from "../../conformance/cases/sample.js";
import { Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";

const APP = sourceOf({
  header: "EID_frame3",
  columns: "EID;R;1;1;0;0000 0000 0000;;\nKG;S;0;1;1;###.#;;",
  actions: "ReadSeek(EID)",
  screen: "EditMaskedField(0,0,2,KG)",
});
const HERD = "982000000000011,45.5\n982000000000012,50\n";
const WEIGH = 'menu "Go"\ntag 982000000000012\ntype "51.5"\nkey enter\n';
const BUILD = ["build", "app.hds", "--table", "herd.csv", "-o", "app.img"];

function built(files = {}) {
  const work = new Workspace({ "app.hds": APP, "herd.csv": HERD, ...files });
  expect(work.hds(...BUILD)).toMatchObject({ status: 0, stderr: "" });
  return work;
}

describe("hds build", () => {
  test("the same input gives the same bytes", () => {
    expect(built().bytes("app.img")).toEqual(built().bytes("app.img"));
  });

  test("bad rows are all listed and leave the old image; --skip-bad-rows keeps the first of a repeated tag", () => {
    const work = built();
    const old = work.bytes("app.img");
    work.write("herd.csv", `${HERD}982000000000011,1\n982000000000013,1234.5\n`);
    const refused = work.hds(...BUILD);
    expect(refused).toMatchObject({ status: 1, stdout: "" });
    expect(refused.stderr).toMatch(/herd\.csv:3:.*error.*herd\.csv:4:.*error/s);
    expect(work.bytes("app.img")).toEqual(old);
    expect(work.hds(...BUILD, "--skip-bad-rows").stdout).toContain("2 records, 2 bad rows skipped");
    expect(work.bytes("app.img")).toEqual(old);
    expect(readdirSync(work.folder).sort()).toEqual(["app.hds", "app.img", "herd.csv"]);
  });

  longIt("a project that does not fit is refused with the excess and the costly columns", () => {
    const rows = Array.from(
      { length: 60_000 },
      (_, at) => `982${String(at * 4_000_037 + 1).padStart(12, "0")},${at % 999}\n`,
    );
    const work = new Workspace({ "app.hds": APP, "herd.csv": rows.join("") });
    const { status, stderr } = work.hds(...BUILD, "--memory", "256k");
    expect(status).toBe(1);
    expect(stderr).toMatch(/[\d,]+ bytes.*EID.*KG/s);
    expect(work.has("app.img")).toBe(false);
  });

  test.each([
    [["build", "app.hds"], 2, "--output"],
    [["build", "app.hds", "-o", "a.img", "--memory", "lots"], 2, "--memory"],
    [["build", "none.hds", "-o", "a.img"], 1, "none.hds"],
    [["build", "app.hds", "-o", "app.hds"], 1, "app.hds"],
    [["build", "app.hds", "-o", "a.img", "--log", "app.hds"], 1, "no log"],
  ])("%j", (args, status, cause) => {
    const work = new Workspace({ "app.hds": APP });
    expect(work.hds(...args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(cause) });
    expect(work.text("app.hds")).toBe(APP);
  });
});

describe("hds run --script", () => {
  test("saves the EEPROM, the bytes sent and screenshots, and leaves the image alone", () => {
    const work = built({ "s.txt": `${WEIGH}screenshot "a.png"\npower-cycle\n` });
    const before = work.bytes("app.img");
    const flags = ["--script", "s.txt", "--save", "after.img", "--serial-out", "sent.bin"];
    expect(work.hds("run", "app.img", ...flags)).toMatchObject({ status: 0, stderr: "" });
    expect(work.bytes("app.img")).toEqual(before);
    expect(work.text("sent.bin")).toBe("LA 982 000000000012\r\n");
    const { width, height } = decode(work.bytes("a.png"));
    expect(width).toBe(2 * height);
    expect(work.hds("export", "after.img", "--table", "-").stdout).toBe(
      "10000000982000000000011,45.5\r\n10000000982000000000012,51.5\r\n",
    );
  });

  test("a failed expectation names its line, shows the LCD and saves nothing", () => {
    const work = built({ "s.txt": `${WEIGH}expect text "52.5"\n` });
    const { status, stderr } = work.hds("run", "app.img", "--script", "s.txt", "--save", "after.img");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^s\.txt:5:1: error HDS903: .*"52\.5".*it shows "51\.5".*┌─+┐.*█.*└─+┘/s);
    expect(work.has("after.img")).toBe(false);
  });

  test("a program in place of an image is refused with the command that builds it", () => {
    const work = new Workspace({ "app.hds": APP, "s.txt": WEIGH });
    const { status, stderr } = work.hds("run", "app.hds", "--script", "s.txt");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^hds: app.hds is an HDS program.*hds build app.hds/);
  });
});

test("hds --help lists every command", () => {
  const { status, stdout } = new Workspace().hds("--help");
  expect(status).toBe(0);
  expect([...stdout.matchAll(/^ {2}(\w+) .*\S {2,}/gm)].map(([, name]) => name)).toEqual(
    expect.arrayContaining(COMMANDS),
  );
});

test.each(COMMANDS)("hds %s has --help with an example", async (name) => {
  let help = "";
  (await loadCommand(name)).configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(help).toMatch(new RegExp(`Examples?:\\n +hds ${name}`));
});
