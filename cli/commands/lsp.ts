import { Command } from "commander";
import { codepageOption } from "../import-options.js";
import type { ServerOptions } from "../lsp/document.js";

async function run(options: ServerOptions): Promise<void> {
  // `hds --help` loads every command, and must not pay for the server's packages.
  const { serve } = await import("../lsp/server.js");
  if (process.stdin.isTTY)
    console.error("hds: this server is for an editor to start; see docs/editors.md. Ctrl-C stops it.");
  serve(process.stdin, process.stdout, options);
}

export function command(): Command {
  return new Command("lsp")
    .description("run a language server for editors, on standard input and output")
    .option("--strict", "also report what the manual does not show, as check --strict does")
    .addOption(codepageOption())
    .option("--stdio", "changes nothing: many editors pass it")
    .addHelpText("after", "\nYour editor starts this command: see docs/editors.md.\n\nExample:\n  hds lsp --strict")
    .action(run);
}
