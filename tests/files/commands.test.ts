import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { Workspace } from "../support/cli.js";
import { longDescribe, longIt } from "../support/long.js";

const INPUTS = new URL("inputs/", import.meta.url);
const input = (name) => readFileSync(new URL(name, INPUTS));
const PROGRAM = input("herd.hds").toString();
const CLEAN = input("clean.csv").toString();
const imageOf = (bytes, text = PROGRAM, globalsFile?) =>
  build({ file: "herd.hds", text, globalsFile }, { table: { name: "herd", bytes } }).image;

it.each(readdirSync(INPUTS).filter((name) => name.startsWith("same")))("%s gives the clean file's image", (name) => {
  expect(imageOf(input(name))).toEqual(imageOf(input("clean.csv")));
});

longDescribe("hds export", () => {
  const workspace = (image = imageOf(input("clean.csv"))) => new Workspace({ "herd.img": image, "herd.hds": PROGRAM });

  it("prints the table when no file is named", () => {
    expect(workspace().hds("export", "herd.img")).toEqual({ status: 0, stdout: CLEAN, stderr: "" });
  });

  it("writes a workbook that builds the same image", () => {
    const w = workspace();
    w.hds("export", "herd.img", "--table", "herd.xlsx", "--heading", "--tags", "spaced");
    expect(w.text("herd.xlsx")).toMatch(/^PK/);
    expect(imageOf(w.bytes("herd.xlsx"))).toEqual(w.bytes("herd.img"));
  });

  it("writes global out.txt beside the table under GL_file", () => {
    const globals = { file: "global in.txt", text: "Home field\nRiver\n" };
    const w = workspace(imageOf(input("clean.csv"), PROGRAM.replace("END", "GL_file\nEND"), globals));
    w.write("out/herd.csv", "old");
    expect(w.hds("export", "herd.img", "--table", "out/herd.csv").status).toBe(0);
    expect([w.text("out/herd.csv"), w.text("out/global out.txt")]).toEqual([CLEAN, "0:Home field\r\n1:River\r\n"]);
  });

  it.each([
    [["--log", "log.csv"], 1, /no log/],
    [["--globals", "herd.img"], 1, /named twice/],
    [["--encoding", "1251"], 1, /no "ë"/],
    [["--tag-prefix", "="], 2, /formula/],
  ])("writes nothing with %j", (flags, status, cause) => {
    const w = workspace();
    expect(w.hds("export", "herd.img", "--table", "t.csv", ...flags)).toMatchObject({
      status,
      stderr: expect.stringMatching(cause),
    });
    expect(w.has("t.csv")).toBe(false);
  });

  it("refuses a damaged image, and with --salvage saves its intact records", () => {
    const lines = Array.from(
      { length: 3000 },
      (_, at) => `10000000982${String(7 * at + 1).padStart(12, "0")},${at},25/03/2024,${at % 97}.5`,
    );
    const image = imageOf(Buffer.from(lines.join("\n")));
    const middle = image.length >> 1;
    const w = workspace(image.fill(0x55, middle, middle + 40));
    expect(w.hds("export", "herd.img")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("--salvage"),
    });
    const { status, stdout, stderr } = w.hds("export", "herd.img", "--salvage");
    const saved = stdout.trimEnd().split("\r\n");
    expect(status).toBe(0);
    expect(saved.length).toBeGreaterThan(2800);
    expect(saved.filter((line) => !lines.includes(line))).toEqual([]);
    expect(stderr).toContain(`saved ${saved.length.toLocaleString("en")} records`);
  });
});

describe("hds init", () => {
  const HERD = "Electronic ear tag;Weight (kg);Dam\n982 000035423300;45,5;-\n036 000012345678;102;-\n";
  const SCENARIO = `menu "Scan"\ntag 036000012345678\nexpect text "102,0"
menu "Edit"\ntag 982000035423300\ntype "47,5"\nkey enter
menu "Add"\ntag 826024422013336\nwait 3s\ntype "3"\nkey enter
menu "Browse"\nexpect text "036 0000 1234 5678"\n`;

  it("goes from a herd file to a running reader with the command that it prints", () => {
    const w = new Workspace({ "my herd.csv": HERD, "try.txt": SCENARIO });
    const { stdout } = w.hds("init", "--table", "my herd.csv", "-o", "app.hds");
    expect(stdout).toMatch(/Heading +Column +Type +Note\n(.*\n){2} +Dam +DAM +S text of 12 +is empty/);
    const [, ...words] = /hds build.*/
      .exec(stdout)[0]
      .match(/'[^']*'|"[^"]*"|\S+/g)
      .map((word) => word.replace(/^['"]|['"]$/g, ""));
    expect(w.hds(...words)).toMatchObject({ status: 0, stderr: "" });
    expect(w.hds("run", "app.img", "--script", "try.txt", "--save", "after.img")).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(w.hds("export", "after.img", "--tags", "15").stdout).toBe(
      "982000035423300;47,5;\r\n036000012345678;102,0;\r\n826024422013336;3,0;\r\n",
    );
  });

  longIt("does not replace a program unless it is told to", () => {
    const w = new Workspace({ "herd.csv": HERD, "app.hds": "mine" });
    expect(w.hds("init", "--table", "herd.csv", "-o", "app.hds")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(w.text("app.hds")).toBe("mine");
    w.hds("init", "--table", "herd.csv", "-o", "app.hds", "--force");
    expect(w.text("app.hds")).toContain("HEADER");
  });
});
