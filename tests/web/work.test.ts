// The work view in Chromium, with a tag reader, a scale and another reader on pseudo-terminals.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { type BrowserContext, chromium } from "playwright-core";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { listen } from "../../cli/web/server.js";
import { openImage } from "../../herd/herd.js";
import { openPort } from "../../link/ports.js";
import { chromiumOptions } from "../../scripts/chromium.js";
import { ROOT, Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { plugCable } from "../support/pty.js";
import { SerialBridge } from "./serial-bridge.js";
import { eventually, Visit } from "./visit.js";

const WEIGHING = readFileSync(join(ROOT, "examples/weighing/weighing.hds"), "utf8");
const HERD = "EID,VID,SEX,BORN\n982000412750201,Y201,Steer,08/03/2025\n982000412750202,Y202,Heifer,06/03/2025\n";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const workspace = new Workspace({ "app.hds": WEIGHING, "herd.csv": HERD });

function hds(line: string): string {
  const outcome = workspace.hds(...line.split(" "));
  expect(outcome.status, outcome.stderr).toBe(0);
  return outcome.stdout;
}

/** Any host of static files. Gives the work view's address, and the way to take the host off the network. */
async function host(): Promise<{ address: string; stop(): void }> {
  const server = createServer(({ url }, response) => {
    const path = url.slice(1);
    if (!workspace.has(path)) response.writeHead(404).end();
    else response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "text/plain" }).end(workspace.bytes(path));
  });
  await listen(server, [0]);
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/site/work.html`, stop };
}

/** A device with a browser profile on its disk, and cables of its own. */
class Tablet {
  readonly bridge = new SerialBridge();
  readonly folder = new Workspace();
  context: BrowserContext;
  user: Visit;

  async open(address: string, offline = false): Promise<this> {
    const options = { ...chromiumOptions(), viewport: { width: 390, height: 700 }, offline };
    const context = await chromium.launchPersistentContext(this.folder.path("profile"), options);
    onTestFinished(() => Promise.all([context.close(), this.bridge.closeAll()]).then(() => undefined));
    await this.bridge.install(context);
    Object.assign(this, { context, user: await Visit.in(context, address, workspace) });
    await this.user.page.locator(".device.work").waitFor();
    return this;
  }

  /** No process gets the time to write anything. */
  async kill(): Promise<void> {
    const session = await this.context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const closed = this.context.waitForEvent("close");
    for (const { id } of processInfo) {
      try {
        process.kill(id, "SIGKILL");
      } catch {
        // It has died with its parent.
      }
    }
    await closed;
    await this.bridge.closeAll();
  }

  /** Plugs a device in, and gives its end of the cable. */
  async plugIn(name: string) {
    const pull = await plugCable(this.folder.path(name), this.folder.path(`${name}-far`));
    const far = await openPort(this.folder.path(`${name}-far`), { baudRate: 9600 });
    onTestFinished(() => far.close());
    return { pull, far, send: (text: string) => far.write(Buffer.from(text)) };
  }

  async connect(title: string, name: string): Promise<void> {
    const { page } = this.user;
    this.bridge.nextChoice = this.folder.path(name);
    await this.user.button(new RegExp(`^${title}:`)).click();
    await page.getByRole("group", { name: title }).getByText("Choose a port").click();
    await page
      .getByRole("group", { name: title })
      .getByText(/^Connected/)
      .waitFor();
    await this.user.button("Close").click();
  }

  /** Read leaves the start screen, and does nothing if the menu has come by itself. */
  async openFirstTask(): Promise<void> {
    await this.user.press("F2");
    await this.user.shows("display").toMatch(/Weigh,/);
    await this.user.button("enter key").click();
    await this.user.shows("display").toContain("WEIGHTS IN THE LOG");
  }

  /** Types as a keyboard reader does, and waits until the tag is listed. */
  async scan(tag: string): Promise<void> {
    await this.user.page.keyboard.type(`${tag}\n`);
    await this.newestScan.toContain(tag.slice(-12));
  }

  get newestScan() {
    return eventually(() => this.user.page.locator(".scans li").first().textContent());
  }

  shows(indicator: string): Promise<void> {
    return this.user.button(indicator).waitFor();
  }

  async menu(item: string): Promise<void> {
    await this.user.button("Menu").click();
    await this.user.button(new RegExp(`^${item}\\b`)).click();
  }

  async downloadImage() {
    await this.user.button(/^Not downloaded/).click();
    const name = await this.user.download(() => this.user.button("Download the image").click());
    await this.user.button("Close").click();
    return { name, herd: openImage(workspace.bytes(name)) };
  }
}

const weightsOf = ({ log }) => Array.from(log.rows(), ([tag, , kg]) => `${tag.slice(-3)} ${kg}`);

needs("chromium", "socat")("the work view", () => {
  beforeAll(() => {
    // Without the screen that can switch RS232, it is on from the start.
    workspace.write("app.hds", WEIGHING.replace(/^RSOnOff.*\n/m, ""));
    hds("web app.hds --table herd.csv -o site");
  });

  it("keeps every scan and weight when the browser is killed, and starts again offline", async () => {
    const { address, stop } = await host();
    const tablet = await new Tablet().open(address);
    const [stick, scale] = [await tablet.plugIn("stick"), await tablet.plugIn("scale")];
    let load: string | undefined;
    scale.far.onData((bytes) => load && bytes.includes("}".charCodeAt(0)) && scale.send(`[${load}]`));
    const weigh = async (weight: string, scan: () => Promise<void>) => {
      load = weight;
      await scan();
      await tablet.user.shows("display").toContain(weight);
      load = undefined;
    };
    await tablet.connect("Tag reader", "stick");
    await tablet.connect("Scale", "scale");
    await tablet.user.page.evaluate(() => navigator.serviceWorker.ready);
    await tablet.openFirstTask();
    await weigh("412.5", () => stick.send("LA 982 000412750201\r\n"));
    await weigh("398.5", () => tablet.scan("982000412750202"));
    await weigh("77.5", () => stick.send("982 000412750777\r\n"));
    await tablet.kill();

    stop();
    await tablet.open(address, true);
    await tablet.shows("Not downloaded: 4 records");
    await tablet.shows("Tag reader: Connected");
    await tablet.shows("Scale: Connected");
    await tablet.newestScan.toContain("982 000412750777Stored");
    await tablet.openFirstTask();
    await weigh("501.5", () => stick.send("982 000412750201\r\n"));
    const { herd } = await tablet.downloadImage();
    expect(weightsOf(herd)).toEqual(["201 412.5", "202 398.5", "777 77.5", "201 501.5"]);
    expect(herd.table.count()).toBe(3);
    await tablet.shows("Not downloaded: 0 records");
  });

  longIt("keeps a tag out of every field, finds a cable again, and runs in one tab", async () => {
    const { address } = await host();
    const tablet = await new Tablet().open(address);
    const { user } = tablet;
    await user.shows("display").toMatch(/Weigh,/);
    await tablet.scan("982000412750201");
    await tablet.newestScan.toContain("Not recorded");
    await tablet.openFirstTask();
    await tablet.scan("982000412750201");
    await user.page.keyboard.type("45,5\n");
    await user.shows("display").toContain("45.5");
    await user.button("7 key").click();
    await user.page.keyboard.type("982 000412750202\n", { delay: 150 });
    await tablet.newestScan.toContain("982 000412750202");
    await user.page.keyboard.type("98200041275020\n");
    await tablet.newestScan.toContain("Not a tag");
    for (const key of ["6", "decimal point", "5", "enter"]) await user.button(`${key} key`).click();
    await user.shows("display").toContain("6.5");

    await tablet.menu("Send or receive");
    await user.page.getByLabel(/^PIN/).focus();
    await tablet.scan("982000412750303");
    expect(await user.page.getByLabel(/^PIN/).inputValue()).toBe("");
    await user.button("Close").click();

    const first = await tablet.plugIn("stick");
    await tablet.connect("Tag reader", "stick");
    await first.pull();
    await tablet.shows("Tag reader: Disconnected");
    const second = await tablet.plugIn("stick");
    await tablet.shows("Tag reader: Connected");
    await user.page.keyboard.type("33");
    await second.send("982 000412750404\r\n");
    await tablet.newestScan.toContain("982 000412750404");
    await user.page.getByText('"33" was not stored').waitFor();
    await user.press("Enter", "Enter");
    await user.button("Menu").click();
    await user.page.getByText("The page starts without a network").waitFor();
    await user.page.getByText("The screen stays on").waitFor();

    tablet.user = await user.inAnotherTab(address);
    await tablet.user.button("Use the reader here").click();
    await user.page.getByText("The reader is open in another tab").waitFor();
    await tablet.shows("Tag reader: Connected");
    expect(weightsOf((await tablet.downloadImage()).herd)).toEqual(["201 45.5", "202 6.5", "303 ", "404 "]);

    const session = await tablet.context.newCDPSession(tablet.user.page);
    expect((await session.send("Page.getInstallabilityErrors")).installabilityErrors).toEqual([]);
    await tablet.user.end();
  });

  longIt("takes a changed program, and keeps what it replaces", async () => {
    const tablet = await new Tablet().open((await host()).address);
    const { user } = tablet;
    await tablet.openFirstTask();
    await tablet.scan("982000412750555");
    await user.page.keyboard.type("45.5\n");
    await user.shows("display").toContain("45.5");
    workspace.write(
      "next.hds",
      WEIGHING.replaceAll("KG", "MASS").replace("END\n\nLOG", "PEN;S;0;1;1;##;7;\nEND\n\nLOG"),
    );
    await user.pickFiles(() => tablet.menu("Open"), "next.hds");
    await user.page.getByLabel("KG", { exact: true }).selectOption({ label: "Move its values to MASS" });
    await user.button("Use this program").click();
    await eventually(() => user.page.title()).toBe("next · HDS reader");
    await tablet.shows("Not downloaded: 2 records");
    const { herd } = await tablet.downloadImage();
    expect([weightsOf(herd), herd.table.row(2).at(-1)]).toEqual([["555 45.5"], "7"]);

    hds("build app.hds -o empty.img");
    await user.pickFiles(() => tablet.menu("Open"), "empty.img");
    await user.button("Replace").click();
    await user.page.locator(".scans header", { hasText: "0 records" }).waitFor();
    await tablet.menu("Backups");
    await user.page.locator("dialog li", { hasText: "before it was replaced" }).first().getByText("Restore").click();
    await user.page.locator(".scans header", { hasText: "3 records · 1 log record" }).waitFor();
    await user.button(/^Not downloaded/).click();
    const csv = await user.download(() => user.button("Download the log as .csv").click());
    expect(workspace.text(csv)).toMatch(/^ANIMAL,DAY,MASS\r\n10000000982000412750555,.*,45\.5\r\n$/);
    await user.pickFiles(() => user.button("Write the table into your own file").click(), "herd.csv");
    await user.page.getByText("0 rows changed and 1 added").waitFor();
    await user.end();
  });

  longIt("stops when the disk is full, and offers a program that is published later", async () => {
    const { address } = await host();
    const tablet = await new Tablet().open(address);
    const { user } = tablet;
    await user.page.evaluate(() => navigator.serviceWorker.ready);
    await tablet.openFirstTask();
    const workers = user.page.workers().filter((worker) => worker.url().startsWith("blob:"));
    const setFull = (isFull: boolean) =>
      Promise.all(
        workers.map((worker) =>
          worker.evaluate((isFull) => {
            self.put ??= IDBObjectStore.prototype.put;
            IDBObjectStore.prototype.put = isFull
              ? new Function('throw new DOMException("No room", "QuotaExceededError")')
              : self.put;
          }, isFull),
        ),
      );
    await setFull(true);
    await user.page.keyboard.type("982000412750555\n");
    await user.page.getByText("The last change could not be stored (No room)").waitFor();
    await user.shows("display").not.toContain("0555");
    const rescued = await user.download(() => user.button("Download the image").click());
    expect(openImage(workspace.bytes(rescued)).table.count()).toBe(3);
    await setFull(false);
    await user.shows("display").toContain("0555");

    workspace.write("later.hds", workspace.text("app.hds").replace("{History,", "{Past,"));
    hds("web later.hds --table herd.csv -o site");
    onTestFinished(() => void hds("web app.hds --table herd.csv -o site"));
    await user.page.evaluate(() => dispatchEvent(new Event("online")));
    await user.button("Reload").click();
    await user.button("Review").click();
    await user.button("Use this program").click();
    await user.shows("display").toContain("Past");
    expect(weightsOf((await tablet.downloadImage()).herd)).toEqual(["555 "]);
    await user.end();
  });

  longIt("loads a reader, merges what comes back, and backs up what it would overwrite", async () => {
    const tablet = await new Tablet().open((await host()).address);
    const { user, folder } = tablet;
    await plugCable(folder.path("usb"), folder.path("usb-far"));
    hds("build app.hds --table herd.csv -o old.img");
    const reader = workspace.start("run", "old.img", "--port", folder.path("usb-far"), "--save", "reader.img");
    await reader.shows("stderr", "usb-far");
    const onReader = async (steps: string[], isDone: (herd) => boolean) => {
      reader.child.stdin.write(`${steps.join("\n")}\n`);
      await eventually(
        async () => workspace.has("reader.img") && isDone(openImage(workspace.bytes("reader.img"))),
      ).toBe(true);
    };
    await onReader(['menu "Weigh"', "tag 982000412750666"], ({ log }) => log.count() === 1);
    await tablet.openFirstTask();
    await tablet.scan("982000412750555");

    tablet.bridge.nextChoice = folder.path("usb");
    await tablet.menu("Send or receive");
    await user.button("Send…").click();
    await user.page.getByText(/Sent and verified: 3 records.*kept under Backups/).waitFor();
    await user.button("Close").click();
    const rename = ['menu "Animal"', "tag 982000412750201", 'type "1"', "key enter"];
    await onReader([...rename, 'menu "Weigh"', "tag 982000412750777"], ({ log }) => log.count() === 2);
    await user.shows("display").toMatch(/Weigh,/);
    await user.press("ArrowDown", "ArrowDown", "Enter");
    await tablet.scan("982000412750201");
    await user.page.keyboard.type("2\n");
    await user.shows("display").not.toContain("Y201");

    await tablet.menu("Send or receive");
    await user.button("Receive…").click();
    await user.page.getByRole("radio", { name: /other reader: 1/ }).check();
    await user.button("Merge").click();
    await user.page.getByText("Merged.").waitFor();
    await user.button("Close").click();
    await user.button("Show").click();
    await user.page.locator("dialog li", { hasText: "before it was loaded" }).getByText("Merge").click();
    await user.page.getByText("Merged.").waitFor();
    await user.button("Close").click();
    const { herd } = await tablet.downloadImage();
    expect(weightsOf(herd).sort()).toEqual(["555 ", "666 ", "777 "]);
    expect([herd.table.count(), herd.table.row(0)[1]]).toEqual([5, "1"]);
    await reader.stop();
    await user.end();
  });
});
