import { renameSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openingError, openPort } from "../../link/ports.js";
import { Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { plugCable } from "../support/pty.js";

const HEADING = "EID,DATE,TIME,READER_DATE,READER_TIME\n";
const tag = (last) => `1000000098200003542330${last}`;
const frame = (last) => `LA 982 00003542330${last}\r\n`;
const undated = (text) => text.replace(/(?<=\d{23}.)\d{4}-\d\d-\d\d.\d\d:\d\d:\d\d/g, "NOW");

async function cabled(files = {}) {
  const work = new Workspace(files);
  const plug = () => plugCable(work.path("pc"), work.path("reader"));
  const listen = async (...args) => {
    const running = work.start("listen", "--port", "pc", ...args);
    await running.shows("stderr", "Listening on pc");
    return running;
  };
  const send = (text) => writeFileSync(work.path("reader"), text, "latin1");
  return { work, plug, pull: await plug(), listen, send };
}

needs("socat")("hds listen", () => {
  it("prints CSV, says what it ignores, and stops at the count", async () => {
    const { listen, send } = await cabled();
    const running = await listen("--count", "2");
    send(`35423300\r\n\x1b[2J\xff\r\n|${tag(1)};2026-03-14;08:30:00\r\nLA 982 0000`);
    await running.shows("stdout", tag(1));
    send(`35423302\r\n${frame(3)}`);
    const { status, stdout, stderr } = await running.ended;
    expect(undated(stdout)).toBe(`${HEADING}${tag(1)},NOW,2026-03-14,08:30:00\n${tag(2)},NOW,,\n`);
    expect(stderr).toContain('Ignored "35423300"');
    expect(stderr).toContain('Ignored "·[2J·": no whole tag. Is --baud right?');
    expect(status).toBe(0);
  });

  it("has each row in the file when it is shown, even a frame without a line end", async () => {
    const { work, listen, send } = await cabled();
    const running = await listen("-o", "scans.csv", "--tag-prefix", "#");
    send(frame(1).trim());
    await running.shows("stdout", tag(1));
    await running.stop("SIGKILL");
    expect(undated(work.text("scans.csv"))).toBe(`${HEADING}#${tag(1)},NOW,,\n`);
  });

  longIt("shows at exit a line that has not ended", async () => {
    const { listen, send } = await cabled();
    const running = await listen();
    send(`${frame(1)}98200003`);
    await running.shows("stdout", tag(1));
    expect((await running.stop()).stderr).toContain('Received "98200003"');
  });

  it("adds to a file in its own style, and with --unique drops what is there or comes again", async () => {
    const before = `\ufeffEID;DATE\r\n"982 000035423301";x\r\n100000009820`;
    const { work, listen, send } = await cabled({ "scans.csv": before });
    const running = await listen("-o", "scans.csv", "--unique", "--count", "2");
    send(`${frame(1)}${frame(2)}11${tag(2).slice(2)}\r\n${frame(3)}`);
    expect((await running.ended).stderr).toContain("Already recorded: 982 000035423301");
    expect(undated(work.text("scans.csv"))).toBe(`${before}\r\n${tag(2)};NOW;;\r\n${tag(3)};NOW;;\r\n`);
  });

  longIt("goes on when the port comes back or the file is moved, and joins no halves", async () => {
    const { work, plug, pull, listen, send } = await cabled();
    const running = await listen("-o", "scans.csv");
    send(`${frame(1)}${frame(1)}LA 982 0000`);
    await running.shows("stdout", /\n.+\n/);
    await pull();
    await running.shows("stderr", "pc was disconnected");
    renameSync(work.path("scans.csv"), work.path("morning.csv"));
    await plug();
    await running.shows("stderr", "Listening on pc again");
    send(`99999999\r\n${frame(2)}`);
    await running.shows("stdout", tag(2));
    expect(await running.stop()).toMatchObject({ status: 0, stderr: expect.stringContaining("Recorded 3 tags.") });
    expect(undated(work.text("morning.csv"))).toBe(`${HEADING}${tag(1)},NOW,,\n${tag(1)},NOW,,\n`);
    expect(undated(work.text("scans.csv"))).toBe(`${HEADING}${tag(2)},NOW,,\n`);
  });

  longIt("stops, and gives the read, when the file can no longer be written", async () => {
    const { work, listen, send } = await cabled({ "day/scans.csv": "" });
    const running = await listen("-o", "day/scans.csv");
    renameSync(work.path("day"), work.path("gone"));
    send(frame(1));
    const { status, stdout, stderr } = await running.ended;
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain(`This read is not in the file: ${tag(1)}`);
  });

  it.each([
    ["herd.xlsx", "PK\x03\x04\0\0", "no text at all"],
    ["herd.csv", "DATE,EID\n", "EID is not its first column"],
  ])("leaves alone %s, which its rows would not fit", async (name, content, cause) => {
    const { work } = await cabled({ [name]: content });
    const { status, stderr } = work.hds("listen", "--port", "pc", "-o", name);
    expect([status, work.text(name)]).toEqual([1, content]);
    expect(stderr).toContain(cause);
  });

  longIt("says when a port is silent, and a second listener is told that it is busy", async () => {
    const { work, listen } = await cabled();
    const running = await listen();
    const { status, stderr } = work.hds("listen", "--port", "pc");
    expect([status, stderr]).toEqual([1, "hds: cannot open pc: another program is using it; close that program\n"]);
    await running.shows("stderr", "Nothing has come from pc yet");
  });
});

needs("socat")("an open port", () => {
  it("carries every byte value, and refuses to write once the cable is pulled", async () => {
    const { work, pull } = await cabled();
    const [pc, reader] = await Promise.all(["pc", "reader"].map((end) => openPort(work.path(end), { baudRate: 9600 })));
    const sent = Array.from({ length: 256 }, (_, byte) => byte);
    await pc.write(Uint8Array.from(sent));
    const received = [];
    reader.onData((bytes) => received.push(...bytes));
    await expect.poll(() => received, { timeout: 30_000 }).toEqual(sent);
    await pull();
    await Promise.all([pc.closed, reader.closed]);
    await expect(pc.write(Uint8Array.of(1))).rejects.toThrow("was disconnected");
  });
});

describe("a port that cannot be opened", () => {
  it.each([
    ["nowhere", "there is no such port"],
    ["herd.csv", "it is not a serial port"],
    [".", "it is not a serial port"],
  ])("%s is refused, and no file is made or changed", (port, cause) => {
    const work = new Workspace({ "herd.csv": "EID\n" });
    const { status, stderr } = work.hds("listen", "--port", port, "-o", "scans.csv");
    expect(stderr).toContain(`hds: cannot open ${port}: ${cause}`);
    expect([status, work.has("scans.csv"), work.text("herd.csv")]).toEqual([1, false, "EID\n"]);
  });

  // Root may open any port, so these are the driver's words rather than a real refusal.
  it.each([
    ["Error: Permission denied, cannot open /dev/ttyUSB0", "join the group dialout"],
    ["Opening COM3: Access denied", "another program is using it"],
    ["Opening COM3: File not found", "there is no such port"],
  ])("%s is explained", (words, cause) => {
    expect(openingError("P", words).message).toContain(cause);
  });

  longIt("is not tried when the usage is wrong", () => {
    const work = new Workspace();
    expect([work.hds("listen").status, work.hds("listen", "--port", "pc", "--count", "0").status]).toEqual([2, 2]);
  });
});

longIt("hds ports lists the same ports as text and as JSON", () => {
  const work = new Workspace();
  const { status, stdout } = work.hds("ports");
  const paths = JSON.parse(work.hds("ports", "--json").stdout).map(({ path }) => path);
  expect([status, stdout.match(/^\S+/gm) ?? []]).toEqual([0, paths]);
});
