import { spawn } from "node:child_process";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { counted } from "../../text/numbers.js";
import { type Settings, settingsOf, WORK_PAGE } from "../../web/protocol.js";
import { addImportOptions, type ImportFlags, importOptionsOf } from "../import-options.js";
import { memoryOption } from "../memory-option.js";
import { FollowedFiles, type Paths } from "../web/named-files.js";
import { LOOPBACK, listen, webServer } from "../web/server.js";
import { completeSite, readSite, type Site, writeSite } from "../web/site.js";
import { isImagePath, suppliedImage, suppliedProgram } from "../web/supplied.js";

/** The browser keeps unsaved work by address, so the port should be the same each time. */
const USUAL_PORTS = Array.from({ length: 20 }, (_, at) => 8300 + at);
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

interface Flags extends ImportFlags {
  listen?: number;
  output?: string;
  table?: string;
  log?: string;
  memory: number;
  open: boolean;
}

function portOf(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535; 0 takes any that is free.");
}

async function pageFiles(): Promise<Site> {
  const shipped = readSite(fileURLToPath(new URL("../../web/", import.meta.url)));
  return shipped ?? (await import("../web/bundle.js")).bundlePage();
}

function openBrowser(address: string): void {
  const opener = spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true });
  // Where there is no browser to start, the printed address serves.
  opener.on("error", () => undefined).unref();
}

async function writeOut(folder: string, paths: Paths | undefined, settings: Settings): Promise<void> {
  const supplied =
    paths && (isImagePath(paths.program) ? suppliedImage(paths.program) : suppliedProgram(paths, settings));
  const site = completeSite(await pageFiles(), supplied);
  writeSite(folder, site);
  console.log(
    `Wrote ${counted(site.size, "file")} to ${folder}. Put them on an HTTPS host, and open ${WORK_PAGE} there.`,
  );
  if (supplied && ("image" in supplied || Object.keys(supplied.herd).length > 0))
    console.error("They contain the herd's records, which anyone who can open that address can read.");
}

async function serve(paths: Paths | undefined, settings: Settings, flags: Flags): Promise<void> {
  const image = paths && isImagePath(paths.program) ? suppliedImage(paths.program) : undefined;
  const files = paths && !image ? new FollowedFiles(paths, settings) : undefined;
  const server = webServer(completeSite(await pageFiles(), image), files);
  await listen(server, flags.listen === undefined ? USUAL_PORTS : [flags.listen]);
  const root = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  const address = image ? root + WORK_PAGE : root;
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close().closeAllConnections());
  console.log(address);
  const activity = paths ? `${image ? "Serving" : "Following"} ${paths.program}` : "Serving the simulator";
  console.error(`${activity}. The work view is at ${root}${WORK_PAGE}. Ctrl-C stops.`);
  if (flags.open && process.stdout.isTTY) openBrowser(address);
}

function web(program: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { table, log, memory, output } = flags;
  const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
  const hasBuildOptions = Object.keys(flags).some(
    (name) => !["listen", "open", "output"].includes(name) && isGiven(name),
  );
  if (hasBuildOptions && (program === undefined || isImagePath(program)))
    command.error("error: herd files and their options need a program to go with them");
  if (output !== undefined && isGiven("listen")) command.error("error: --output writes files, and listens on no port");
  const paths = program === undefined ? undefined : { program, table, log };
  const settings = settingsOf({ memory, ...importOptionsOf(flags) });
  return output === undefined ? serve(paths, settings, flags) : writeOut(output, paths, settings);
}

const EXAMPLES = `
Examples:
  hds web flock.hds --table animals.csv
  hds web flock.hds --table animals.csv -o site`;

export function command(): Command {
  const base = new Command("web")
    .description("write and try a program in the browser, or work with it in the yards")
    .argument("[app]", "the HDS program, which the page follows as it changes on disk; or an .img for the work view")
    .option("--listen <port>", `the port on ${LOOPBACK} (default: the first free from ${USUAL_PORTS[0]})`, portOf)
    .option("--no-open", "do not start the browser")
    .option("-o, --output <folder>", "write the page and the program as static files for an HTTPS host, and exit")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .addOption(memoryOption());
  return addImportOptions(base).addHelpText("after", EXAMPLES).action(web);
}
