// Which branches of the C core some vectors take, measured with gcc and gcov.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import type { Vector } from "../../conformance/vectors.js";
import { deviceFiles, deviceFolder } from "../../engines/build-cache.js";
import { eventRequest, loadRequest } from "../../engines/host/protocol.js";
import { coreSources } from "./sites.js";

interface GcovReport {
  files: { file: string; lines: { line_number: number; branches: { count: number }[] }[] }[];
}

export interface BranchCoverage {
  branches: number;
  taken: number;
  /** Each source line with a branch that was never taken. */
  missed: string[];
}

function reportsFor(vectors: readonly Vector[]): GcovReport[] {
  const cwd = mkdtempSync(join(tmpdir(), "hds-branches-"));
  try {
    const sources = deviceFiles(["core", "host"], ".c");
    // Without optimization, each branch of the source is one of the program.
    for (const [at, source] of sources.entries())
      execFileSync("gcc", ["-std=c11", "-O0", "--coverage", "-c", source, "-o", `${at}.o`], { cwd });
    execFileSync("gcc", ["--coverage", ...sources.map((_, at) => `${at}.o`), "-o", "vm"], { cwd });
    const requests = vectors.flatMap(({ eeprom, events }) => [loadRequest(eeprom), ...events.map(eventRequest)]);
    execFileSync(join(cwd, "vm"), { input: `${requests.join("\n")}\n`, stdio: ["pipe", "ignore", "inherit"] });
    const notes = readdirSync(cwd).filter((name) => name.endsWith(".gcno"));
    const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" } as const;
    const output = execFileSync("gcov", ["--branch-probabilities", "--json-format", "--stdout", ...notes], options);
    return output.split("\n").flatMap((line) => (line.startsWith("{") ? (JSON.parse(line) as GcovReport) : []));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export function branchCoverage(vectors: readonly Vector[]): BranchCoverage {
  const reported = reportsFor(vectors).flatMap(({ files }) => files);
  const coverage: BranchCoverage = { branches: 0, taken: 0, missed: [] };
  for (const path of coreSources()) {
    const source = readFileSync(path, "utf8").split("\n");
    for (const { line_number: line, branches } of reported.find(({ file }) => file === path)?.lines ?? []) {
      const marks = branches.map(({ count }) => (count > 0 ? "+" : "-")).join("");
      coverage.branches += branches.length;
      coverage.taken += branches.filter(({ count }) => count > 0).length;
      if (marks.includes("-"))
        coverage.missed.push(`${relative(deviceFolder(), path)}:${line} [${marks}] ${source[line - 1].trim()}`);
    }
  }
  return coverage;
}
