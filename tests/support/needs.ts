import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";

const DEBIAN_PACKAGES = {
  cc: "gcc",
  gcc: "gcc",
  gcov: "gcc",
  "avr-gcc": "gcc-avr avr-libc",
  "arm-none-eabi-gcc": "gcc-arm-none-eabi",
  socat: "socat",
  chromium: "chromium",
  simavr: "simavr libsimavr-dev libelf-dev",
  nvim: "neovim",
};
type Program = keyof typeof DEBIAN_PACKAGES;

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findProgram(program: Program): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(isExecutable);
}

/**
 * A `describe` for a suite that needs programs: `needs("socat")("hds listen", () => { … })`.
 * Without them the suite's body is not run. It is skipped aloud, or fails when HDS_NO_SKIP is set.
 */
export function needs(...programs: Program[]): (title: string, suite: () => void) => void {
  const missing = programs.filter((program) => findProgram(program) === undefined);
  if (missing.length === 0) return (title, suite) => describe(title, suite);
  const packages = missing.map((program) => DEBIAN_PACKAGES[program]).join(" ");
  const advice = `needs ${missing.join(" and ")}; on Debian or Ubuntu: sudo apt-get install ${packages}`;
  return (title) =>
    it(title, (context) => {
      if (process.env.HDS_NO_SKIP) throw new Error(`"${title}" ${advice}`);
      console.warn(`Skipped: "${title}" ${advice}`);
      context.skip(advice);
    });
}
