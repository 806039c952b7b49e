// Shows that parsing and checking take linear time: npx tsx bench/parse.ts [--json]
import { readFileSync } from "node:fs";
import { checkSource } from "../compiler/check/index.js";
import { parseProgram } from "../grammar/parse.js";
import { Reporter } from "../grammar/reporter.js";

const SIZES = [5_000, 50_000];
const ROUNDS = 5;
const flock = readFileSync(new URL("../examples/flock/flock.hds", import.meta.url), "utf8");

/** The flock's program with renamed copies of its macros, up to the nearest whole macro. */
function programOf(lines: number): string {
  const macros = flock.match(/begin_macro:.*?end_macro\n/gs) ?? [];
  const copies: string[] = [];
  for (let length = flock.split("\n").length; length < lines; ) {
    const copy = macros[copies.length % macros.length].replace(/:\w+/, `:COPY${copies.length}`);
    length += copy.split("\n").length - 1;
    copies.push(copy);
  }
  return flock.replace("begin_macro", () => `${copies.join("")}begin_macro`);
}

const STAGES = {
  parse: (text: string): boolean => parseProgram(text, new Reporter("bench.hds")).tree.macros.length > 0,
  check: (text: string): boolean => checkSource(text, { file: "bench.hds" }).program !== undefined,
};

/** Processor time, which other work on the machine disturbs less than the clock's. */
function milliseconds(run: () => boolean): number {
  const before = process.cpuUsage();
  if (!run()) throw new Error("the benchmark's program was refused");
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const programs = SIZES.map(programOf);
const results = Object.entries(STAGES).map(([stage, run]) => {
  run(programs[1]);
  const rounds = Array.from({ length: ROUNDS }, () => programs.map((text) => milliseconds(() => run(text))));
  const [small, large] = SIZES.map((_, at) => rounds.map((round) => round[at]).sort((a, b) => a - b)[ROUNDS >> 1]);
  return [stage, { ms5000: Math.round(small), ms50000: Math.round(large), ratio: Number((large / small).toFixed(1)) }];
});

if (process.argv.includes("--json")) console.log(JSON.stringify(Object.fromEntries(results)));
else console.table(Object.fromEntries(results));
