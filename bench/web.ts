// How soon an edit or a scan shows on the page's LCD, and how long a large herd blocks the page.
// npm run bench:web [-- --json]
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { packageRoot } from "../cli/files.js";
import { bundlePage } from "../cli/web/bundle.js";
import { FollowedFiles } from "../cli/web/named-files.js";
import { LOOPBACK, listen, webServer } from "../cli/web/server.js";
import { launchChromium } from "../scripts/chromium.js";

const EDITS = 60;
/** Between keys. After the longest, the key falls into a build of the whole herd. */
const PAUSES_MS = [120, 120, 250, 500, 250, 1100];
const SCROLLED_FRAMES = 180;
const ROWS_A_FRAME = 10;
const HERDS = [26_000, 250_000];

const folder = fs.mkdtempSync(join(tmpdir(), "hds-bench-"));
const program = join(folder, "flock.hds");
const flock = fs.readFileSync(join(packageRoot(), "examples/flock/flock.hds"), "utf8");

function summary(times: number[]): Record<string, number> {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return { medianMs: at(0.5), p95Ms: at(0.95), worstMs: at(1) };
}

/** Does the action, and gives the times of its key, if any, and of the end of the first frame that shows the text. */
async function shownAfter(page: Page, text: string, action: () => unknown): Promise<{ key: number; shown: number }> {
  const watch = await page.evaluateHandle((wanted) => {
    const canvas = document.querySelector(".preview canvas, .display canvas") as Element;
    let key = Number.NaN;
    addEventListener("keydown", ({ timeStamp }) => (key = performance.timeOrigin + timeStamp), {
      once: true,
      capture: true,
    });
    const times = new Promise<{ key: number; shown: number }>((resolve) => {
      new MutationObserver((_, observer) => {
        if (!canvas.ariaLabel?.includes(wanted)) return;
        observer.disconnect();
        requestAnimationFrame(() =>
          setTimeout(() => resolve({ key, shown: performance.timeOrigin + performance.now() })),
        );
      }).observe(canvas, { attributes: true });
    });
    return { times };
  }, text);
  await action();
  return watch.evaluate(({ times }) => times);
}

async function typing(page: Page): Promise<number[]> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+Alt+g");
  const line = flock.slice(0, flock.indexOf('"Sex:"')).split("\n").length;
  await page.locator(".cm-panel input").fill(`${line}:${'PrintText(0,31,2,"Sex:'.length}`);
  await page.keyboard.press("Enter");
  await page.locator(".preview", { hasText: "Sex:" }).waitFor();
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await sleep(PAUSES_MS[edit % PAUSES_MS.length]);
    const [name, text] = edit % 2 === 0 ? ["x", "Sex:x,"] : ["Backspace", "Sex:,"];
    const { key, shown } = await shownAfter(page, text, () => page.keyboard.press(name));
    times.push(shown - key);
  }
  return times;
}

async function saving(page: Page): Promise<number[]> {
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await sleep(PAUSES_MS[edit % PAUSES_MS.length]);
    let written = 0;
    const { shown } = await shownAfter(page, `S${edit}:`, () => {
      written = performance.timeOrigin + performance.now();
      fs.writeFileSync(program, flock.replace("Sex:", `S${edit}:`));
    });
    times.push(shown - written);
  }
  return times;
}

async function loading(page: Page, animals: number): Promise<Record<string, number>> {
  execFileSync(process.execPath, [join(packageRoot(), "examples/flock/make-flock.mjs"), `${animals}`, "0", folder]);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Load a file").click()]);
  const pauses = await page.evaluateHandle(() => {
    const record = { longest: 0, last: performance.now() };
    setInterval(() => {
      const now = performance.now();
      Object.assign(record, { longest: Math.max(record.longest, now - record.last), last: now });
    }, 4);
    return record;
  });
  const start = performance.now();
  await chooser.setFiles(join(folder, "table.csv"));
  await page.waitForFunction((rows) => document.querySelector("table")?.ariaRowCount === rows, `${animals + 1}`);
  const loadMs = Math.round(performance.now() - start);
  const longestPauseMs = Math.round(await pauses.evaluate(({ longest }) => longest));
  const scrolling = await page.locator("[role=tabpanel] .scroller").evaluate(
    async (scroller, [frames, rows]) => {
      const began = performance.now();
      let framesWithGaps = 0;
      for (let frame = 0; frame < frames; frame++) {
        scroller.scrollTop += rows * (scroller.querySelector("tr")?.offsetHeight ?? 0);
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const { left, bottom } = scroller.getBoundingClientRect();
        if (!document.elementFromPoint(left + 20, bottom - 20)?.closest("td")) framesWithGaps++;
      }
      return { framesPerSecond: Math.round((1000 * frames) / (performance.now() - began)), framesWithGaps };
    },
    [SCROLLED_FRAMES, ROWS_A_FRAME],
  );
  return { loadMs, longestPauseMs, ...scrolling };
}

/** From a keyboard reader's Enter until the new animal is stored and painted, in the work view. */
async function scanning(page: Page): Promise<number[]> {
  await page.getByText("Use in the yards").click();
  await page.locator('.display canvas[aria-label*="New lamb"]').waitFor();
  await page.keyboard.press("Enter");
  const times = [];
  for (let scan = 0; scan < EDITS; scan++) {
    await sleep(PAUSES_MS[scan % PAUSES_MS.length]);
    const number = 1000 + scan;
    await page.keyboard.type(`98200099999${number}`);
    const { key, shown } = await shownAfter(page, `9999 ${number}`, () => page.keyboard.press("Enter"));
    times.push(shown - key);
  }
  return times;
}

fs.writeFileSync(program, flock);
const server = webServer(await bundlePage(), new FollowedFiles({ program }, { memory: 8 * 2 ** 20 }));
await listen(server, [0]);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  await page.goto(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  const herds = { [HERDS[0]]: await loading(page, HERDS[0]) };
  const edits = { key: summary(await typing(page)), disk: summary(await saving(page)) };
  herds[HERDS[1]] = await loading(page, HERDS[1]);
  await loading(page, HERDS[0]);
  const scans = { [HERDS[0]]: summary(await scanning(page)) };
  if (process.argv.includes("--json")) console.log(JSON.stringify({ edits, herds, scans }));
  else for (const table of [edits, herds, scans]) console.table(table);
} finally {
  await browser.close();
  server.close().closeAllConnections();
  fs.rmSync(folder, { recursive: true, force: true });
}
