import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { bundlePage } from "../../cli/web/bundle.js";
import { openImage } from "../../herd/herd.js";
import { launchChromium } from "../../scripts/chromium.js";
import { ROOT, Workspace } from "../support/cli.js";
import { LONG } from "../support/long.js";
import { needs } from "../support/needs.js";
import { EXAMPLES, lineOf } from "./examples.js";
import { FLOCK, serve } from "./serving.js";
import { eventually, Visit } from "./visit.js";

// A real browser has timers of its own, which a loaded machine can put in any order.
const IN_BROWSER = { timeout: 300_000, retry: 1 };
const DAM_LINE = lineOf(FLOCK, '"Dam:"');

// work.test.ts has the one short visit of the ordinary run.
const suite = LONG ? needs("chromium") : describe.skip;

suite("the simulator", () => {
  const workspace = new Workspace();
  const same = (a: string, b: string): boolean => Buffer.from(workspace.bytes(a)).equals(workspace.bytes(b));
  let browser;
  let address: string;
  let user: Visit;

  beforeAll(async () => {
    [browser, { address }] = await Promise.all([launchChromium(), serve(workspace)]);
  });
  afterEach(() => user.end());
  afterAll(() => browser?.close());

  async function visit(example: string, options = {}): Promise<Visit> {
    user = await Visit.to(browser, address, workspace, options);
    await user.choose(example);
    return user;
  }

  it("goes from the first visit to an export and a scenario that hds run replays", IN_BROWSER, async () => {
    user = await Visit.to(browser, address, workspace);
    const { page } = user;
    await eventually(() => page.locator(".card strong").allTextContents()).toEqual(
      EXAMPLES.map(({ name }) => `${name}.hds `),
    );
    await user.choose("flock");

    execFileSync(process.execPath, [join(ROOT, "examples/flock/make-flock.mjs"), "26000", "0", workspace.folder]);
    workspace.write("herd.csv", `${workspace.text("table.csv")}982 000000000001,X,31/02/2024,,,,,,\r\n`);
    await user.drop({ "herd.csv": workspace.text("herd.csv"), "log.csv": "" });
    await page
      .locator(".problems li.error", { hasText: "herd.csv:26001" })
      .getByText("31/02/2024", { exact: true })
      .waitFor();
    await user.button("Skip bad rows").click();
    await page.getByRole("tab", { name: "Table 26,000" }).click();
    await user.panel.locator("tbody tr").first().waitFor();
    await user.panel.locator(".scroller").press("End");
    await user.panel.getByRole("cell", { name: "26,000", exact: true }).waitFor();
    expect(await user.panel.locator("tr").count()).toBeLessThan(50);

    await user.step('menu "New lamb"');
    await user.button("New tag").click();
    await user.shows("reader").toContain("26001");
    await user.step("wait 5s");
    await user.step('menu "Weigh"');
    await user.button("Known tag").click();
    await page.getByRole("tab", { name: "Log 1" }).waitFor();
    await user.press("5", "1", ",", "5", "Enter");
    await user.button("No tag").click();
    await (await user.tab("Log")).getByRole("cell", { name: "51.5" }).waitFor();
    expect(await (await user.tab("Frames")).locator("pre").allTextContents()).toEqual([
      expect.stringMatching(/^\|\d{23},.*CRLF$/),
      expect.any(String),
    ]);
    const left = await (await user.tab("Memory")).locator(".figures strong").first().textContent();

    await user.button("Download").click();
    const wanted = [
      "program",
      "image",
      "scenario",
      "the table as .csv",
      "the log as .csv",
      "image after use",
      "bytes sent",
    ];
    for (const name of wanted) await user.download(() => user.button(`Download ${name}`).click());
    const hds = (line: string) => {
      const outcome = workspace.hds(...line.split(" "));
      expect(outcome.status, outcome.stderr).toBe(0);
      return outcome.stdout;
    };
    hds("build flock.hds --table herd.csv --skip-bad-rows -o built.img");
    hds("run flock.img --script flock-scenario.txt --save after.img --serial-out serial.txt");
    hds("export after.img --table t.csv --log l.csv");
    const pairs = {
      "built.img": ".img",
      "after.img": "-after.img",
      "serial.txt": "-serial.txt",
      "t.csv": "-table.csv",
      "l.csv": "-log.csv",
    };
    for (const [own, ending] of Object.entries(pairs)) expect(same(own, `flock${ending}`), own).toBe(true);
    expect(workspace.text("flock-log.csv")).toMatch(/^\d{23},20,51\.5,/);
    const { capacity, records } = JSON.parse(hds("inspect after.img --json")).table;
    expect([records, left]).toEqual([26001, (capacity - records).toLocaleString("en")]);

    await page.reload();
    await page.getByRole("tab", { name: "Table 26,001" }).waitFor();
    expect(await page.locator("dialog").count()).toBe(0);
  });

  it("helps to write a screen, and keeps the work", IN_BROWSER, async () => {
    const { page } = await visit("flock");
    await user.goTo(DAM_LINE);
    await user.shows("preview").toContain("Dam:");
    expect(await page.locator(".cm-activeLine .hds-macroName, .cm-activeLine .hds-string").allTextContents()).toEqual([
      "PrintText",
      '"Dam:"',
    ]);
    await user.press("Home", "ArrowRight", "F1");
    await page.locator(".help", { hasText: "PrintText(x,y,font,text)" }).waitFor();
    await user.press("Escape");
    await page.locator(".help").waitFor({ state: "detached" });
    await page.locator(".cm-activeLine + .cm-line .hds-macroName").hover();
    await page.locator(".help", { hasText: "PrintField(x,y,font,column)" }).waitFor();

    // After each key the list is greyed out, and takes no click, until it has been worked out again.
    const offered = page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
    await user.press("End", "Enter");
    await page.keyboard.type("PrintFie");
    await offered.getByRole("option", { name: /^PrintField/ }).click();
    for (const argument of ["0", "50", "1"]) {
      await page.keyboard.type(argument);
      await user.press("Tab");
    }
    await page.keyboard.type("table.WEI");
    await eventually(() => page.locator(".cm-lintRange-error").allTextContents()).toEqual(["WEI"]);
    await offered.getByRole("option", { name: /^table\.WEIGHT/ }).click();
    await user.currentLine.toBe("PrintField(0,50,1,table.WEIGHT)");
    await page.locator(".items button", { hasText: "x 0, y 50" }).waitFor();
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);

    await page.mouse.move(...(await user.pixel("preview", 3, 12)));
    await eventually(() => page.locator(".readout").textContent()).toBe(
      `PrintText · line ${DAM_LINE} · x 0, y 9 · 24 × 10`,
    );
    await eventually(() => page.locator(".cm-pointedLine").textContent()).toContain('"Dam:"');
    const firstInk = (y: number) =>
      page.locator(".preview canvas").evaluate((canvas: HTMLCanvasElement, y) => {
        const scale = canvas.width / 128;
        const row = canvas.getContext("2d").getImageData(0, y * scale, canvas.width, 1).data;
        return row.findIndex((value) => value < 100) / 4 / scale;
      }, y);
    const inkBefore = await firstInk(13);
    await page.mouse.down();
    await page.mouse.move(...(await user.pixel("preview", 13, 11)), { steps: 3 });
    await page.mouse.up();
    await user.currentLine.toBe('PrintText(10,8,2,"Dam:")');
    await eventually(() => firstInk(12)).toBe(inkBefore + 10);

    await user.step('menu "New lamb"');
    await user.step("key power");
    await user.shows("reader").toContain("Dam:");
    await page.reload();
    await user.built();
    await user.shows("reader").toContain("Dam:");
    await page.mouse.click(...(await user.pixel("reader", 2, 53)));
    await user.currentLine.toBe("PrintField(0,50,1,table.WEIGHT)");
    await user.choose("pens");
    await user.choose("flock");
    await user.button("Revert").click();
    await user.download(() => user.press("Control+s"));
    expect(workspace.text("flock.hds")).toBe(FLOCK);
  });

  it("works by keyboard alone", IN_BROWSER, async () => {
    user = await Visit.to(browser, address, workspace);
    const { page } = user;
    await user.built();
    await user.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });
    await user.shows("preview").toContain("FLOCK");
    await user.press("F6", "Control+End", "F6", "ArrowDown", "ArrowDown", "Shift+ArrowRight", "Shift+ArrowUp");
    await user.currentLine.toBe('PrintText(41,21,5,"FLOCK")');
    await user.built();
    await user.press("F6");
    await user.shows("reader").toContain("New lamb");
    await user.press("Enter", "n");
    await user.shows("reader").toContain("201");
    await user.press("Shift+ArrowDown");
    await user.meanToHold();
    await page.keyboard.down("p");
    await user.shows("reader").toContain("Weigh");
    await page.keyboard.up("p");
    await user.press("F6", "End");
    await eventually(() => user.panel.locator("li:not(.idle)").allTextContents()).toEqual(
      expect.arrayContaining(["key down long", "key power long"]),
    );
    await user.press("F6", "Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
    await page.getByRole("dialog", { name: "Download" }).waitFor();
    expect(await user.download(() => user.press("Tab", "Enter"))).toBe("flock.img");
  });

  it("weighs, prints and sends on a tablet", IN_BROWSER, async () => {
    const { page } = await visit("weighing", { viewport: { width: 768, height: 1024 }, hasTouch: true });
    const overflowing = () =>
      page
        .locator("html, .pane, .reader-body, .device")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
    expect(await overflowing()).toBe(0);
    await user.step('menu "Settings" "Scale"');
    await user.button("enter key").tap();
    await user.shows("reader").toContain("On");
    await user.step('menu "Weigh"');
    await user.button("Known tag").tap();
    await page.getByLabel("Weight", { exact: true }).fill("387,5");
    await user.button("Put on").tap();
    await user.shows("reader").toContain("387.5");
    await user.button("back key").tap();
    const lit = await page.locator(".lamps").evaluateHandle((lamps) => {
      const seen = new Set();
      const look = () => seen.add(Array.from(lamps.querySelectorAll(".on"), (lamp) => lamp.textContent).join());
      new MutationObserver(look).observe(lamps, { subtree: true, attributes: true });
      return seen;
    });
    await user.button("Turn the sound on").tap();
    await user.button("Cut the power").tap();
    await eventually(() => lit.evaluate((seen) => [...seen])).toContain("red,green,beeper");
    await user.button("power key").hover();
    await user.meanToHold();
    await page.mouse.down();
    await user.panel.getByText("key power long").waitFor();
    await page.mouse.up();

    for (const [example, pane, text] of [
      ["pens", "Printouts", "3 head"],
      ["treatments", "SMS", "Please look at C015"],
    ]) {
      await user.choose(example);
      await (await user.tab("Scenario")).getByText("Play the example").tap();
      await user.panel.getByText(/expectations met/).waitFor();
      await (await user.tab(pane)).getByText(text).waitFor();
    }
  });

  it("follows the disk, and loses no edit to it", IN_BROWSER, async () => {
    const folder = new Workspace({ "app.hds": FLOCK, "ewes.csv": "982 000000000001,A1,,,,,,,\n" });
    user = await Visit.to(browser, (await serve(folder, "app.hds", "--table", "ewes.csv")).address, folder);
    await user.panel.getByRole("cell", { name: "A1" }).waitFor();
    folder.write("ewes.csv", "982 000000000001,B2,,,,,,,\n");
    await user.panel.getByRole("cell", { name: "B2" }).waitFor();
    await user.step('menu "New lamb"');
    await user.step("key power");
    folder.write("app.hds", FLOCK.replace("Dam:", "Ewe:"));
    await user.shows("preview").toContain("Ewe:");
    await user.shows("reader").toContain("Ewe:");

    await user.goTo(DAM_LINE);
    await user.page.keyboard.insertText(" // mine");
    folder.write("app.hds", FLOCK.replace("Dam:", "Mum:"));
    await user.button("Keep my edits").waitFor();
    await user.page.reload();
    await user.button("Keep my edits").waitFor();
    await user.goTo(DAM_LINE);
    await user.currentLine.toBe('PrintText(0,9,2,"Ewe:") // mine');
    await user.button("Load the new file").click();
    await user.shows("preview").toContain("Mum:");
  });

  const FOUR_LAMBS = ['menu "New lamb"', ...[1, 2, 3, 4].map((lamb) => `tag 982 00000000000${lamb}`)];
  const hasAnimals = (count: number, page = user.page) => page.getByRole("tab", { name: `Table ${count}` }).waitFor();
  const announces = (text: string) => user.page.locator(".announcement", { hasText: text }).waitFor();

  it("gives a way back from whatever erases scans", IN_BROWSER, async () => {
    const folder = new Workspace({ "app.hds": FLOCK, "ewes.csv": "982 000000000099,A1,,,,,,,\n" });
    const { address } = await serve(folder, "app.hds", "--table", "ewes.csv");
    user = await Visit.to(browser, address, folder);
    await user.built();
    for (const line of ["key enter", "key enter", ...FOUR_LAMBS.slice(1)]) await user.step(line);
    await hasAnimals(5);
    folder.write("app.hds", FLOCK.replace("{New lamb,M1};{Weigh,M2}", "{Weigh,M2};{New lamb,M1}"));
    await user.panel.getByText('menu "New lamb"').waitFor();
    await hasAnimals(5);

    await user.button("Start over").click();
    await announces("You started over, and the reader no longer has 4 added records");
    await user.button("Go back").click();
    await hasAnimals(5);
    await user.drop({ "rams.csv": "982 000000000007,R1,,,,,,,\n982 000000000008,R2,,,,,,,\n" });
    await announces("rams.csv was loaded");
    await hasAnimals(2);
    await user.button("Go back").click();
    await hasAnimals(5);

    await user.page.goto(`${address}licenses.txt`);
    folder.write("app.hds", FLOCK.replace("ReadNew(table.EID)", "ReadSeek(table.EID)"));
    await user.page.waitForFunction(async () => {
      const events = new EventSource("named");
      const { data } = await new Promise<MessageEvent>((resolve) => events.addEventListener("message", resolve));
      events.close();
      return !data.includes("ReadNew");
    });
    await user.page.goto(address);
    await announces("no longer has 4 added records");
    await user.page.locator(".status.warning").waitFor();
    await user.button("Show the copy").click();
    const name = await user.download(() => user.button("Download its records").first().click());
    expect(openImage(folder.bytes(name)).table.count()).toBe(5);
  });

  it("lets no tab overwrite another's work, and opens what release 0.1 stored", IN_BROWSER, async () => {
    user = await Visit.to(browser, `${address}licenses.txt`, workspace);
    const { page } = user;
    const source = { file: "mine.hds", text: FLOCK };
    const released = { base: source, baseSettings: {}, source, settings: {}, script: FOUR_LAMBS };
    await page.evaluate(async (work) => {
      Object.assign(localStorage, { "hds.last": "own:mine.hds", "hds.work.own:mine.hds": JSON.stringify(work) });
      const request = indexedDB.open("keyval-store");
      request.onupgradeneeded = () => {
        const file = { name: "ewes.csv", blob: new Blob(["982 000000000099,A1,,,,,,,\n"]) };
        request.result.createObjectStore("keyval").put({ file }, ["own:mine.hds", "table"]);
      };
      await new Promise((resolve) => request.addEventListener("success", resolve));
    }, released);
    await page.goto(address);
    await hasAnimals(5);
    const newer = await user.inAnotherTab(address);
    await hasAnimals(5, newer.page);
    await newer.step("tag 982 000000000005");
    await newer.goTo(1);
    await newer.page.keyboard.insertText(" NEWER");
    await page.getByRole("dialog", { name: "Changed in another tab" }).waitFor();
    await newer.page.reload();
    await page.reload();
    await hasAnimals(6);
    await user.goTo(1);
    await user.currentLine.toContain("NEWER");

    await hasAnimals(6, newer.page);
    await newer.step("tag 982 000000000006");
    await user.button("Continue here with the newer work").click();
    await hasAnimals(7);
  });

  it("starts from a spreadsheet, and settles problems with controls", IN_BROWSER, async () => {
    user = await Visit.to(browser, address, workspace);
    const { page } = user;
    const cows = (...headings: string[]) =>
      `${headings}\n982000000000001,Daisy,412.5,red\n982000000000002,Bella,398.0,roan\n`;
    workspace.write("cows.csv", cows("Tag", "Name", "Weight", "Colour"));
    await user.pickFiles(() => user.button(/^Start from a spreadsheet/).click(), "cows.csv");
    await page.getByRole("table", { name: "Columns" }).getByRole("cell", { name: "Colour", exact: true }).waitFor();
    await user.button("Open this program").click();
    await user.panel.getByRole("cell", { name: "Bella" }).waitFor();

    await user.drop({ "cows.csv": "Colour,Tag,Called,Weight,Horns\nred,982000000000003,Clover,401.0,yes\n" });
    await user.button("Show the errors").click();
    expect(await user.panel.innerText()).not.toMatch(/--[a-z]|hds [a-z]/);
    await user.panel.getByLabel("Fix").selectOption({ label: 'Take NAME from "Called"' });
    await user.built();
    await (await user.tab("Table")).getByText("Left out of cows.csv: Horns").waitFor();
    await user.panel.getByRole("cell", { name: "Clover" }).waitFor();

    await user.button("Change…").click();
    await user.panel.getByLabel("COLOUR", { exact: true }).selectOption({ label: "Horns" });
    await (await user.tab("Table")).getByText("Left out of cows.csv: Colour").waitFor();
    await user.drop({ "bare.csv": "Maisie,982000000000004\n" });
    await user.button("Match the columns myself").click();
    await user.button("Match the columns by their names again").click();
    await eventually(() => user.panel.getByLabel("TAG", { exact: true }).locator(":checked").textContent()).toBe(
      "Column 1",
    );
    for (const [column, label] of Object.entries({ TAG: "Column 2", NAME: "Column 1" })) {
      await user.panel.getByLabel(column, { exact: true }).selectOption({ label });
    }
    await (await user.tab("Table")).getByRole("cell", { name: "Maisie" }).waitFor();

    workspace.write("nordic.hds", Buffer.from(FLOCK.replace("Dam:", "Søye"), "latin1"));
    await user.pickFiles(() => user.button("Open").click(), "nordic.hds");
    await user.button('"Søye" in 1252').click();
    await user.goTo(DAM_LINE);
    await user.currentLine.toContain("Søye");

    const [docs] = await Promise.all([
      page.context().waitForEvent("page"),
      page.getByRole("link", { name: "Docs" }).click(),
    ]);
    await docs
      .getByRole("link", { name: /tutorial/i })
      .first()
      .click();
    await docs.waitForURL(/docs\/tutorial\.html/);
  });

  it("runs from a file with no server, and shows the user's text as text", IN_BROWSER, async () => {
    const folder = new Workspace(Object.fromEntries(await bundlePage()));
    user = await Visit.to(browser, pathToFileURL(folder.path("index.html")).href, folder, { offline: true });
    const { page } = user;
    await user.built();
    const markup = "<u id=x>a</u>";
    const program = FLOCK.replace("TABLE: FLOCK 01", markup)
      .replace("Lambing shed", markup)
      .replace("&&&&&&", "&".repeat(13));
    await user.drop({ "<u id=x>.txt": program, "<u id=x>.csv": `982 000000000001,${markup},,,,,,0,\n` });
    await eventually(() => user.panel.getByRole("cell", { name: markup }).count()).toBe(2);
    await page.locator(".items", { hasText: markup }).waitFor();
    await user.drop({ "steps.txt": `menu "Browse" "By pen"\nkey up\nkey enter\nexpect text "${markup}!"\n` });
    await user.panel.locator(".failed span", { hasText: markup }).waitFor();
    await (await user.tab("Printouts")).getByText(`Pen: ${markup}`).waitFor();

    await user.drop({ "<u id=x>.csv": `Tag,Colour\n982 000000000002,${markup}\n982 000000000003,red\n` });
    await user.panel.getByText("<u id=x>.csv does not fit").waitFor();
    expect(await page.locator("u, #x").count()).toBe(0);
    await user.button("Write a program for it").click();
    await user.button("Open this program").click();
    await user.panel.getByRole("cell", { name: "red" }).waitFor();
    await user.drop({ "flock.img": "" });
    await page.getByRole("alert").getByText("flock.img cannot be opened").waitFor();
    expect(await page.locator("u, #x").count()).toBe(0);
  });
});
