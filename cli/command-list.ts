import type { Command } from "commander";

export const COMMANDS = [
  "init",
  "check",
  "build",
  "run",
  "export",
  "inspect",
  "profile",
  "conform",
  "send",
  "receive",
  "listen",
  "ports",
  "web",
];

interface CommandModule {
  command(): Command;
}

export async function loadCommand(name: string): Promise<Command> {
  return ((await import(`./commands/${name}.js`)) as CommandModule).command();
}
