#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { InputError } from "../text/diagnostic.js";
import { COMMANDS, loadCommand } from "./command-list.js";
import { packageRoot } from "./files.js";
import { reportDiagnostics } from "./report.js";

async function main(args: string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")) as { version: string };
  const hds = new Command("hds")
    .description("Compile, run and transfer HDS programs for ear-tag readers")
    .version(version)
    .addHelpText("after", "\nExample:\n  hds build app.hds --table herd.csv -o app.img && hds run app.img")
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride();
  // Loading only the command that was asked for keeps start-up short.
  for (const name of COMMANDS.includes(args[0]) ? [args[0]] : COMMANDS) {
    hds.addCommand((await loadCommand(name)).copyInheritedSettings(hds));
  }
  await hds.parseAsync(args, { from: "user" });
}

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) reportDiagnostics(error.diagnostics);
  const cause = error instanceof Error ? error.message : String(error);
  console.error(error instanceof InputError ? `hds: ${cause}` : `hds: internal error, please report it: ${cause}`);
  if (process.env.HDS_DEBUG) console.error(error);
  return 1;
}

// `hds … | head` closes the pipe early, which is no fault.
process.stdout.on("error", () => process.exit());

try {
  await main(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitStatus(error);
}
