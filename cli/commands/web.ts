import { spawn } from "node:child_process";
import * as fs from "node:fs";
import type { AddressInfo } from "node:net";
import { Command, InvalidArgumentError } from "commander";
import type { Settings } from "../../web/protocol.js";
import { addImportOptions, type ImportFlags, importOptionsOf } from "../import-options.js";
import { memoryOption } from "../memory-option.js";
import { FollowedFiles } from "../web/named-files.js";
import { LOOPBACK, listen, webServer } from "../web/server.js";

/** The browser keeps unsaved work by address, so the port should be the same each time. */
const USUAL_PORTS = Array.from({ length: 20 }, (_, at) => 8300 + at);
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

interface Flags extends ImportFlags {
  listen?: number;
  table?: string;
  log?: string;
  memory: number;
  open: boolean;
}

function portOf(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535; 0 takes any that is free.");
}

function settingsOf(flags: Flags): Settings {
  const { codepage, dateOrder, nullText, sheet, skipBadRows, map } = importOptionsOf(flags);
  const pairs = map && Array.from(map, (pair) => pair.join("=")).join(",");
  return { memory: flags.memory, codepage, dateOrder, nullText, sheet, skipBadRows, map: pairs };
}

async function pageFiles(): Promise<Map<string, Uint8Array>> {
  const built = new URL("../../web/", import.meta.url);
  if (!fs.existsSync(new URL("page.js", built))) return (await import("../web/bundle.js")).bundlePage();
  return new Map(fs.readdirSync(built).map((name) => [name, fs.readFileSync(new URL(name, built))]));
}

function openBrowser(address: string): void {
  const opener = spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true });
  // Where there is no browser to start, the printed address serves.
  opener.on("error", () => undefined).unref();
}

async function web(program: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { table, log } = flags;
  const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
  const stray = Object.keys(flags).some((name) => name !== "listen" && name !== "open" && isGiven(name));
  if (program === undefined && stray) command.error("error: herd files and their options need a program to go with");
  const files = program === undefined ? undefined : new FollowedFiles({ program, table, log }, settingsOf(flags));
  const server = webServer(await pageFiles(), files);
  await listen(server, flags.listen === undefined ? USUAL_PORTS : [flags.listen]);
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close().closeAllConnections());
  console.log(address);
  console.error(`${program === undefined ? "Serving the simulator" : `Following ${program}`}. Ctrl-C stops.`);
  if (flags.open && process.stdout.isTTY) openBrowser(address);
}

export function command(): Command {
  const base = new Command("web")
    .description("write and try a program in the browser")
    .argument("[app]", "the HDS program, which the page follows as it changes on disk")
    .option("--listen <port>", `the port on ${LOOPBACK} (default: the first free from ${USUAL_PORTS[0]})`, portOf)
    .option("--no-open", "do not start the browser")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .addOption(memoryOption());
  return addImportOptions(base).addHelpText("after", "\nExample:\n  hds web flock.hds --table animals.csv").action(web);
}
