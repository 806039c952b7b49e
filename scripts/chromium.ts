import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type LaunchOptions } from "playwright-core";

/** So that the browser asks the network for nothing of its own. */
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** The Chromium of this machine, without a window. Scroll bars stay, since they take room from the page. */
export function chromiumOptions(): LaunchOptions {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("This needs chromium on the PATH; on Debian: sudo apt-get install chromium");
  const args = [...QUIET, "--disable-gpu", "--no-first-run"];
  return { executablePath, args, ignoreDefaultArgs: ["--hide-scrollbars"], timeout: 120_000 };
}

export const launchChromium = (): Promise<Browser> => chromium.launch(chromiumOptions());
