import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { profileLines } from "../../cli/profile-report.js";
import { ProgressBar } from "../../cli/progress.js";
import { readSource } from "../../cli/source.js";
import { profile } from "../../profile/profile.js";
import { flockFiles } from "../store/support.js";
import { buildFlock, FLOCK_SOURCE, herdFile } from "../store/yard.js";
import { ROOT, Workspace } from "../support/cli.js";

const [table, log] = flockFiles(3000, 600);
const work = new Workspace({
  "flock.hds": FLOCK_SOURCE.text,
  "t.csv": table,
  "l.csv": log,
  "flock.img": buildFlock(flockFiles(100, 20), 256 * 1024),
  "bad.csv": `${table.split("\n", 50).join("\n")}\n1,2\r\n`,
});
const run = (...flags) => work.hds("profile", "flock.hds", "--table", "t.csv", "--log", "l.csv", ...flags);

describe("hds profile", () => {
  it("prints every part of its report, and nothing on standard error", () => {
    const { status, stdout, stderr } = run("--rate", "500");
    expect([status, stderr]).toEqual([0, ""]);
    for (const part of [
      /^FLOCK 01 with 3,000 records and 600 log records fits in 512 KB/,
      /can grow to [\d,]+ records if .* and to [\d,]+ whatever their values/,
      /table\.SEX +0 +3 +F to W\n +F × 1,\d+/,
      /log\.LEID: every log record has its animal/,
      /fits a stock V1 \(256 KB\)/,
      /table\.EID index +[\d,]+ +█/,
      /days at 500 a day\n +V1 \(256 KB\) +yes.*\n +V2/,
      /WEIGH +open.*\n +scan a known tag +\d+/,
      /line \d+ +countequ\(table\.PEN\) +reads up to 3,000 records/,
      /saves +[\d,]+ +Remove Sorting \(line \d+\)/,
    ])
      expect(stdout).toMatch(part);
  });

  it("answers for a herd that does not fit, as text and as JSON", () => {
    const { status, stdout } = run("--memory", "48k", "--json");
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { fits: false, table: { records: 3000 } }]);
    expect(profileLines(JSON.parse(stdout)).join("\n")).toMatch(
      /does not fit in 48 KB.*\nThe first 2,\d+ records.*\n.*--memory 64k/,
    );
  });

  it("reports a bad row and goes on", () => {
    const { status, stdout, stderr } = work.hds("profile", "flock.hds", "--table", "bad.csv");
    expect([status, stderr]).toEqual([0, expect.stringContaining("bad.csv:51")]);
    expect(stdout).toMatch(/with 50 records fits.*\n.*\nThe report leaves out 1 bad row/);
  });

  it("takes an image in its own memory, and writes a page beside the JSON", () => {
    const { status, stdout } = work.hds("profile", "flock.img", "--json", "--html", "page.html");
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { input: "image", memory: 256 * 1024 }]);
    expect(readFileSync(work.path("page.html"), "utf8")).toContain("<h1>FLOCK 01</h1>");
  });

  it.each([
    [["flock.hds", "--rate", "0"], 2, "more than 0"],
    [["flock.img", "--table", "t.csv"], 2, "--table does not apply"],
    [["t.csv"], 1, "hds profile APP --table t.csv"],
    [["flock.hds", "--table", "t.csv", "--html", "t.csv"], 1, "named twice"],
  ])("refuses %j", (args, status, message) => {
    expect(work.hds("profile", ...args)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

it("the progress bar is drawn on a terminal, stage by stage, and wiped", () => {
  const written = [];
  vi.stubGlobal("process", { ...process, stderr: { isTTY: true, columns: 60, write: (text) => written.push(text) } });
  const bar = new ProgressBar();
  profile(FLOCK_SOURCE, {
    table: herdFile("t.csv", table.split("\n", 50).join("\n")),
    onProgress: (stage, done) => bar.show(stage, done),
  });
  bar.clear();
  vi.unstubAllGlobals();
  const stages = written.map((line) => /[█░]{30} +\d+% (.+)/.exec(line)?.[1]);
  expect([...new Set(stages)]).toEqual([
    "Reading",
    "Packing",
    "Examining columns",
    "Running macros",
    "Trying changes",
    undefined,
  ]);
});

const programs = readdirSync(join(ROOT, "examples"), { recursive: true }).filter((name) => name.endsWith(".hds"));
it.each(programs)("every macro of %s is measured", (name) => {
  const source = readSource(join(ROOT, "examples", name));
  const measured = profile(source).macros.map((macro) => macro.name);
  expect(measured.sort()).toEqual(source.text.match(/(?<=^begin_macro:)\w+/gm).sort());
});

it("long work logs each stage once where there is no terminal", () => {
  const written = [];
  vi.stubGlobal("process", { ...process, stderr: { write: (text) => written.push(text) } });
  const bar = new ProgressBar();
  bar.show("Quiet", 0);
  bar.logsLabels = true;
  for (const stage of ["Reading", "Reading", "Packing"]) bar.show(stage, 0.5);
  vi.unstubAllGlobals();
  expect(written).toEqual(["hds: Reading…\n", "hds: Packing…\n"]);
});
