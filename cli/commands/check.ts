import { Command } from "commander";
import { checkSource } from "../../compiler/check/index.js";
import type { CodePage } from "../../text/codepages.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { codepageOption } from "../import-options.js";
import { reportDiagnostics } from "../report.js";
import { readSource } from "../source.js";

interface Flags {
  json?: boolean;
  strict?: boolean;
  codepage?: CodePage;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function diagnose(path: string, { codepage, strict }: Flags): readonly Diagnostic[] {
  try {
    const source = readSource(path, codepage);
    return checkSource(source.text, { ...source, strict }).diagnostics;
  } catch (error) {
    // A file that is not valid text has a place like any other mistake, and belongs in the JSON.
    if (error instanceof InputError && error.diagnostics.length > 0) return error.diagnostics;
    throw error;
  }
}

function check(path: string, flags: Flags): void {
  const diagnostics = diagnose(path, flags);
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error").length;
  const warnings = diagnostics.length - errors;
  if (errors > 0) process.exitCode = 1;
  if (flags.json) {
    console.log(JSON.stringify({ ok: errors === 0, errors, warnings, diagnostics }, null, 2));
    return;
  }
  reportDiagnostics(diagnostics);
  const caveats = warnings > 0 ? `, ${counted(warnings, "warning")}` : "";
  if (errors > 0) console.error(`${path}: ${counted(errors, "error")}${caveats}`);
  else console.log(`${path}: ok${caveats}`);
}

export function command(): Command {
  return new Command("check")
    .description("report every error and warning in a program")
    .argument("<app>", "the HDS program")
    .option("--json", "print the diagnostics as JSON on standard output")
    .option("--strict", "also fail on what the HHR 3000's manual does not show, which HHR Manager may refuse")
    .addOption(codepageOption())
    .addHelpText("after", "\nExample:\n  hds check flock.hds --strict")
    .action(check);
}
