// hds run with real devices and in a terminal, over pseudo-terminals.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { imageOf, rowsOf } from "../../conformance/cases/sample.js";
import { openPort } from "../../link/ports.js";
import { mainScript, Running, Workspace } from "../support/cli.js";
import { needs } from "../support/needs.js";
import { plugCable } from "../support/pty.js";

const PATIENTLY = { timeout: 60_000, interval: 20 };
const TABLE = { columns: "EID;R;1;1;0;0000 0000 0000;;\nKG;S;0;1;1;###.#;;", rows: "982000000000011,40\n" };
const WEIGHING = imageOf({ ...TABLE, actions: "ReadNew(EID)", screen: "TTWeight(0,0,2,KG)", script: "" });
const TYPING = imageOf({ ...TABLE, actions: "ReadNew(EID)", screen: "EditMaskedField(0,0,2,KG)", script: "" });

/** The far end of a new cable. */
async function device(work, name) {
  const pull = await plugCable(work.path(name), work.path(`${name}-far`));
  const port = await openPort(work.path(`${name}-far`), { baudRate: 9600 });
  const end = { heard: "", pull, send: (text) => port.write(Buffer.from(text, "latin1")) };
  port.onData((bytes) => {
    end.heard += Buffer.from(bytes).toString("latin1");
  });
  onTestFinished(() => port.close());
  return end;
}

async function step(run, line) {
  const before = run.stdout.length;
  run.child.stdin.write(`${line}\n`);
  await vi.waitFor(() => expect(run.stdout.slice(before), run.stderr).toMatch(/^ok/), PATIENTLY);
}

const history = (work) => readdirSync(work.path("hds-history")).map((name) => work.bytes(`hds-history/${name}`));

test.each([
  ["--tags stick", "--tags needs --save"],
  ["--tags stick --save -", "must name a file"],
  ["--tags stick --scale stick --save a.img", "a port of their own"],
  ["--scale-baud 9600", "--scale-baud needs --scale"],
])("hds run %s is wrong usage", (flags, cause) => {
  const outcome = new Workspace({ "app.img": WEIGHING }).hds("run", "app.img", ...flags.split(" "));
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

needs("socat")("hds run --tags", () => {
  test("scans and weighs while both ports come and go, and a kill loses nothing", async () => {
    const work = new Workspace({ "app.img": WEIGHING });
    let [stick, scale] = [await device(work, "stick"), await device(work, "scale")];
    const run = work.start("run", "app.img", "--tags", "stick", "--scale", "scale", "--save", "app.img");
    await run.shows("stderr", "Listening on stick");
    await stick.send("LA 982 000000000005\r\n");
    await run.shows("stderr", "982 000000000005 was NOT taken: no task is open");

    await step(run, 'menu "Go"');
    scale.heard = "";
    await stick.send("982000000000011\r\n");
    await run.shows("stderr", "Read 982 000000000011");
    await vi.waitFor(() => expect(scale.heard).toContain("{RW}"), PATIENTLY);
    await scale.send("[45.5]");
    await vi.waitFor(() => expect(rowsOf(work.bytes("app.img"))).toEqual(["11,45.5"]), PATIENTLY);

    await Promise.all([stick.pull(), scale.pull()]);
    await run.shows("stderr", /stick was disconnected/);
    await run.shows("stderr", /scale was disconnected/);
    [stick, scale] = [await device(work, "stick"), await device(work, "scale")];
    await run.shows("stderr", "Listening on stick again");
    await run.shows("stderr", /scale was disconnected.*The scale is on/s);
    await stick.send("999_000000001008\r");
    await run.shows("stderr", "Read 999 000000001008");
    await run.stop("SIGKILL");
    expect(rowsOf(work.bytes("app.img"))).toEqual(["11,45.5", "1008,"]);
    expect(history(work)).toEqual([WEIGHING]);
  });

  test("the scale's port follows the reader's RS232 settings, and says when that line is off", async () => {
    const image = imageOf({ ...TABLE, screen: "RSOnOff(0,0,2)\nSetRSSpeed(0,20,2)", script: "" });
    const work = new Workspace({ "app.img": image });
    const scale = await device(work, "scale");
    const run = work.start("run", "app.img", "--scale", "scale", "--save", "day.img");
    await run.shows("stderr", "at 115200 baud");
    await scale.send("1");
    await run.shows("stderr", "RS232 is off");
    for (const line of ['menu "Go"', "key enter", "key up", 'type "9600"', "key enter"]) await step(run, line);
    await run.shows("stderr", "at 9600 baud");
    expect(await run.stop()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("disconnected") });
  });

  test("a file that another command writes meanwhile is kept, and one that cannot be written ends the run", async () => {
    const work = new Workspace({ "app.img": TYPING, "out/other": "" });
    await device(work, "stick");
    const run = work.start("run", "app.img", "--tags", "stick", "--save", "out/day.img");
    await step(run, 'menu "Go"');
    work.write("out/day.img", "notes");
    await step(run, "tag 982000000000012");
    expect(run.stderr).toMatch(/the previous out\/day.img is kept as/);
    spawn("mv", ["out", "gone"], { cwd: work.folder });
    await vi.waitFor(() => expect(work.has("out")).toBe(false), PATIENTLY);
    run.child.stdin.write("tag 982000000000013\n");
    expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringContaining("last change is not saved") });
    expect(rowsOf(work.bytes("gone/day.img"))).toEqual(["11,40.0", "12,"]);
  });
});

needs("socat")("hds run in a terminal", () => {
  test.each([".", ","])(
    "%s enters the decimal mark, and quitting without --save keeps what was entered",
    async (mark) => {
      const work = new Workspace({ "app.img": TYPING });
      const command = `exec:${process.execPath} ${mainScript()} run app.img,pty,setsid,ctty,stderr`;
      const run = new Running(spawn("socat", ["-t", "30", "stdio", command], { cwd: work.folder }));
      await run.shows("stdout", "decimal mark (on the reader: ↑)");
      run.child.stdin.write(`\r\rt982000000000011\r45${mark}5\rq`);
      await run.shows("stdout", /what was entered is kept as hds-history\/app-.*\.img/);
      await run.stop();
      expect(history(work).map(rowsOf)).toEqual([["11,45.5"]]);
      expect(work.bytes("app.img")).toEqual(TYPING);
    },
  );
});
