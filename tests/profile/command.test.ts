import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { ProgressBar } from "../../cli/progress.js";
import { readSource } from "../../cli/source.js";
import { profile } from "../../profile/profile.js";
import { flockFiles } from "../store/support.js";
import { FLOCK_SOURCE, herdFile } from "../store/yard.js";
import { ROOT, Workspace } from "../support/cli.js";

const [table, log] = flockFiles(3000, 600);
const work = new Workspace({
  "flock.hds": FLOCK_SOURCE.text,
  "t.csv": table,
  "l.csv": log,
  "bad.csv": `${table}1,2\r\n`,
});
const run = (...flags) => work.hds("profile", "flock.hds", "--table", "t.csv", "--log", "l.csv", ...flags);

describe("hds profile", () => {
  it("prints every part of its report, and nothing on standard error", () => {
    const { status, stdout, stderr } = run("--rate", "500");
    expect([status, stderr]).toEqual([0, ""]);
    for (const part of [
      /^FLOCK 01 with 3,000 records and 600 log records fits in 512 KB/,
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
    expect(run("--memory", "48k").stdout).toMatch(/does not fit in 48 KB.*\nThe first 2,\d+ records.*\n.*--memory 64k/);
  });

  it("refuses what a build refuses, and a rate that is none", () => {
    const bad = work.hds("profile", "flock.hds", "--table", "bad.csv");
    expect([bad.status, bad.stdout, bad.stderr]).toEqual([1, "", expect.stringContaining("bad.csv:3001")]);
    expect(run("--rate", "0").status).toBe(2);
  });
});

it("the progress bar is drawn on a terminal, stage by stage, and wiped", () => {
  const written = [];
  vi.stubGlobal("process", { ...process, stderr: { isTTY: true, columns: 60, write: (text) => written.push(text) } });
  const bar = new ProgressBar();
  profile(FLOCK_SOURCE, { table: herdFile("t.csv", table), onProgress: (stage, done) => bar.show(stage, done) });
  bar.clear();
  vi.unstubAllGlobals();
  const stages = written.map((line) => /[█░]{30} +\d+% (.+)/.exec(line)?.[1]);
  expect([...new Set(stages)]).toEqual(["Reading", "Packing", "Running macros", "Trying changes", undefined]);
});

const programs = readdirSync(join(ROOT, "examples"), { recursive: true }).filter((name) => name.endsWith(".hds"));
it.each(programs)("every macro of %s is measured", (name) => {
  const source = readSource(join(ROOT, "examples", name));
  const measured = profile(source).macros.map((macro) => macro.name);
  expect(measured.sort()).toEqual(source.text.match(/(?<=^begin_macro:)\w+/gm).sort());
});
