import type { Command } from "commander";
import { warnOfRepeatedFlags } from "./repeated-flags.js";

const MODULES: Record<string, () => Promise<{ command(): Command }>> = {
  init: () => import("./commands/init.js"),
  check: () => import("./commands/check.js"),
  build: () => import("./commands/build.js"),
  run: () => import("./commands/run.js"),
  export: () => import("./commands/export.js"),
  diff: () => import("./commands/diff.js"),
  merge: () => import("./commands/merge.js"),
  inspect: () => import("./commands/inspect.js"),
  profile: () => import("./commands/profile.js"),
  conform: () => import("./commands/conform.js"),
  send: () => import("./commands/send.js"),
  receive: () => import("./commands/receive.js"),
  listen: () => import("./commands/listen.js"),
  firmware: () => import("./commands/firmware.js"),
  ports: () => import("./commands/ports.js"),
  web: () => import("./commands/web.js"),
  lsp: () => import("./commands/lsp.js"),
};

export const COMMANDS = Object.keys(MODULES);

export async function loadCommand(name: string): Promise<Command> {
  return warnOfRepeatedFlags((await MODULES[name]()).command());
}
