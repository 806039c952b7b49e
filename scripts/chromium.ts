import { type Browser, chromium } from "playwright-core";

/** So that the browser asks the network for nothing of its own. */
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** The Chromium of this machine, without a window. Scroll bars stay, since they take room from the page. */
export function launchChromium(executablePath: string): Promise<Browser> {
  const args = [...QUIET, "--disable-gpu", "--no-first-run"];
  return chromium.launch({ executablePath, args, ignoreDefaultArgs: ["--hide-scrollbars"], timeout: 120_000 });
}
