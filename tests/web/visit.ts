// A user at the page. Each wait is for a state, never for a time, so that a slow machine only takes longer.
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { LONG_PRESS_MS } from "../../vm/port.js";
import type { Workspace } from "../support/cli.js";

const PATIENCE_MS = 60_000;

export const eventually = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE_MS, interval: 100 });

/** A loaded machine can take as long over a tap as a long press does, so holding counts only when it is meant. */
function keepPressesShort(longPress: number): void {
  const later = setTimeout;
  const stretched = (work, delay, ...rest) =>
    later(work, delay === longPress && !("meansToHold" in window) ? 1e6 : delay, ...rest);
  Object.assign(window, { setTimeout: stretched });
}

export class Visit {
  private constructor(
    readonly page: Page,
    private readonly workspace: Workspace,
    /** Errors in the page, and requests for anything but the page's own files. */
    private readonly errors: string[],
  ) {}

  static async to(browser: Browser, address: string, workspace: Workspace, options: BrowserContextOptions = {}) {
    return Visit.in(
      await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options }),
      address,
      workspace,
    );
  }

  static async in(context: BrowserContext, address: string, workspace: Workspace, errors: string[] = []) {
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const own = new URL(".", address).href;
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      // A browser asks for this by itself when it shows a text file.
      if (message.type() === "error" && !message.location().url.endsWith("favicon.ico")) errors.push(message.text());
    });
    page.on("request", (request) => {
      const isOwn = request.url().startsWith(own) || /^(blob|data):/.test(request.url());
      if (!isOwn || request.method() !== "GET") errors.push(`${request.method()} ${request.url()}`);
    });
    await page.addInitScript(keepPressesShort, LONG_PRESS_MS);
    await page.goto(address);
    return new Visit(page, workspace, errors);
  }

  inAnotherTab(address: string): Promise<Visit> {
    return Visit.in(this.page.context(), address, this.workspace, this.errors);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  get panel(): Locator {
    return this.page.getByRole("tabpanel");
  }

  async tab(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name }).click();
    return this.panel;
  }

  async built(): Promise<void> {
    await this.page.locator(".status", { hasText: "Built" }).waitFor();
  }

  async choose(example: string): Promise<void> {
    if ((await this.page.locator("dialog").count()) === 0) await this.button("Examples").click();
    await this.page.locator(".card", { hasText: `${example}.hds` }).click();
    await this.page.locator(".program h2", { hasText: example }).waitFor();
    await this.built();
  }

  shows(lcd: "preview" | "reader" | "display") {
    return eventually(() => this.page.locator(`.${lcd} canvas`).getAttribute("aria-label"));
  }

  /** The page's position of the middle of an LCD pixel. */
  async pixel(lcd: "preview" | "reader", x: number, y: number): Promise<[number, number]> {
    const box = await this.page.locator(`.${lcd} canvas`).boundingBox();
    return [box.x + ((x + 0.5) * box.width) / 128, box.y + ((y + 0.5) * box.height) / 64];
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async meanToHold(): Promise<void> {
    await this.page.evaluate("window.meansToHold = true");
  }

  /** To the end of a line of the program. */
  async goTo(line: number): Promise<void> {
    await this.page.locator(".cm-content").focus();
    await this.press("Control+Alt+g");
    await this.page.locator(".cm-panel input").fill(`${line}:999`);
    await this.press("Enter");
    await eventually(() => this.page.locator(".cm-lineNumbers .cm-activeLineGutter").textContent()).toBe(`${line}`);
  }

  get currentLine() {
    return eventually(() => this.page.locator(".cm-activeLine").textContent());
  }

  /** Does a step of a scenario through the page. */
  async step(line: string): Promise<void> {
    const input = (await this.tab("Scenario")).getByLabel("A step to do");
    await input.fill(line);
    await input.press("Enter");
    await eventually(() => input.inputValue()).toBe("");
  }

  async drop(files: Record<string, string>): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, content] of entries) transfer.items.add(new File([content], name));
      return transfer;
    }, Object.entries(files));
    await this.page.dispatchEvent(".cm-content", "dragover", { dataTransfer });
    await this.page.dispatchEvent('[data-zone="table"]', "drop", { dataTransfer });
  }

  /** Picks these files of the workspace in the dialog that the action opens. */
  async pickFiles(action: () => Promise<unknown>, ...names: string[]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), action()]);
    await chooser.setFiles(names.map((name) => this.workspace.path(name)));
  }

  /** Saves into the workspace what the action downloads, and gives its name. */
  async download(action: () => Promise<unknown>): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    await download.saveAs(this.workspace.path(download.suggestedFilename()));
    return download.suggestedFilename();
  }

  async end(): Promise<void> {
    const notices = await this.page.locator(".notices p", { hasText: "Internal error" }).allTextContents();
    await this.page.context().close();
    expect([...this.errors, ...notices]).toEqual([]);
  }
}
