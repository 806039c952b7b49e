import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, type Running, type Workspace } from "../support/cli.js";

export const FLOCK = readFileSync(join(ROOT, "examples/flock/flock.hds"), "utf8");

export async function serve(workspace: Workspace, ...args: string[]): Promise<{ server: Running; address: string }> {
  const server = workspace.start("web", "--listen", "0", ...args);
  await server.shows("stdout", /^http:\/\/127\.0\.0\.1:\d+\/\n/);
  return { server, address: server.stdout.trim() };
}
