// The reference in docs/commands.md, from each command's own --help.
import type { Command } from "commander";
import { COMMANDS, loadCommand } from "../../cli/command-list.js";
import { code, docsPage, table, withTables } from "../markdown.js";

const cell = (text: string): string => text.replaceAll("|", "\\|");

function examplesOf(command: Command): string {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return Array.from(help.matchAll(/^ +(hds .*)$/gm), ([, line]) => line).join("\n");
}

function reference(command: Command): string {
  const help = command.createHelp();
  const rows = [
    ...command.registeredArguments.map((one) => [one.name(), help.argumentDescription(one)]),
    ...command.options.map((one) => [one.flags, help.optionDescription(one) + (one.mandatory ? " (required)" : "")]),
  ].map(([term, meaning]) => [cell(code(term)), cell(meaning)]);
  const summary = command.description().replace(/^./, (first) => first.toUpperCase());
  const parts = [`## hds ${command.name()}`, `${summary}.`, `\`\`\`sh\n${examplesOf(command)}\n\`\`\``];
  return [...parts, ...(rows.length > 0 ? [table(["Takes", "Meaning"], rows)] : [])].join("\n\n");
}

export async function generate(): Promise<Record<string, string>> {
  const commands = await Promise.all(COMMANDS.map(loadCommand));
  return {
    "docs/commands.md": withTables(docsPage("commands.md"), { commands: commands.map(reference).join("\n\n") }),
  };
}
