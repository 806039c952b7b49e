// The commands as users run them, over pairs of pseudo-terminals.
import { readdirSync, renameSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { toByteText } from "../../image/program/cursor.js";
import { type ByteStream, openPort } from "../../link/ports.js";
import { type Running, Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { plugCable } from "../support/pty.js";
import { countOf, RS232_ON, SCAN, SET_PIN, Yard, yardImage } from "./support.js";

const OLD = yardImage(30);
const NEW = yardImage(60);
const PATIENTLY = { timeout: 60_000, interval: 20 };

class Desk extends Workspace {
  private steps = 0;

  constructor(files: Record<string, string | Uint8Array> = {}) {
    super({ "old.img": OLD, "new.img": NEW, ...files });
  }

  plug(one = "reader", other = "pc"): Promise<() => Promise<void>> {
    return plugCable(this.path(one), this.path(other));
  }

  async reader(image: string, ...flags: string[]): Promise<Running> {
    const reader = this.start("run", image, "--port", "reader", ...flags);
    onTestFinished(async () => void (await reader.stop("SIGKILL")));
    await reader.shows("stderr", "The reader is on reader");
    return reader;
  }

  async type(reader: Running, steps: string): Promise<void> {
    reader.child.stdin.write(`${steps}\n`);
    this.steps += steps.split("\n").length;
    await reader.shows("stdout", `ok ${this.steps}\n`);
  }

  pc(...args: string[]) {
    return this.start(...args, "--port", "pc").ended;
  }

  async open(name: string): Promise<ByteStream> {
    const port = await openPort(this.path(name), { baudRate: 115200 });
    onTestFinished(() => port.close());
    return port;
  }

  get backups(): string[] {
    return readdirSync(this.folder).filter((name) => name.startsWith("backup-"));
  }
}

needs("socat")("hds send and hds receive, with hds run --port", () => {
  it("load a blank reader, bring back its scans, and back up those that were never received", async () => {
    const desk = new Desk({ "blank.img": "" });
    await desk.plug();
    const reader = await desk.reader("blank.img", "--save", "saved.img");
    const first = await desk.pc("send", "old.img");
    expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Sent and verified old.img/) });
    expect(first.stderr).toMatch(/sending [\d,]+ bytes: 100%/);

    await desk.type(reader, SCAN);
    const received = await desk.pc(
      "receive",
      "-o",
      "day.img",
      "--table",
      "t.csv",
      "--log",
      "l.csv",
      "--globals",
      "g.txt",
    );
    expect(received.stdout).toMatch(/^Received 31 records, 0 log records/);
    expect(desk.text("t.csv")).toContain("10000000826000000000777");
    expect([countOf(desk.bytes("day.img")), desk.text("l.csv")]).toEqual([31, ""]);
    expect(desk.text("g.txt")).toContain("Home");
    expect([(await desk.pc("send", "new.img")).status, desk.backups]).toEqual([0, []]);

    // What went to standard output alone does not count as kept.
    await desk.type(reader, SCAN);
    renameSync(desk.path("hds-history"), desk.path("moved"));
    desk.write("hds-history", "a file in the folder's way");
    const piped = await desk.pc("receive", "--table", "-");
    expect([piped.stdout.trim().split("\n").length, piped.stderr]).toEqual([
      61,
      expect.stringMatching(/no dated copy/),
    ]);
    expect((await desk.pc("send", "new.img", "--compare")).status).toBe(1);
    const refused = await desk.pc("send", "old.img", "--backup-dir", "t.csv");
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("so it is left as it was") });
    const { stdout } = await desk.pc("send", "old.img");
    expect(stdout).toContain(`(61 records, 0 log records) in ${desk.path(desk.backups[0])}`);
    expect(countOf(desk.bytes(desk.backups[0]))).toBe(61);
    expect((await desk.pc("send", "old.img")).stdout).toMatch(/^The reader already holds old.img: 0 pages/);
    expect([(await reader.stop()).status, desk.bytes("saved.img")]).toEqual([0, OLD]);
  });

  it("lose nothing when two readers are received into the same files", async () => {
    const desk = new Desk({ "a.img": Yard.with(OLD, SCAN).image, "t.csv": "the office's list" });
    await desk.plug();
    for (const image of ["a.img", "new.img"]) {
      const reader = await desk.reader(image);
      expect((await desk.pc("receive", "-o", "today.img", "--table", "t.csv")).stderr).toMatch(/t.csv is kept as/);
      await reader.stop();
    }
    const history = readdirSync(desk.path("hds-history")).map((name) => `hds-history/${name}`);
    expect(
      history
        .filter((name) => name.includes("today-received"))
        .map((name) => countOf(desk.bytes(name)))
        .sort(),
    ).toEqual([31, 60]);
    expect(history.map((name) => desk.text(name))).toContain("the office's list");
    await desk.reader("a.img");
    expect((await desk.pc("send", "old.img")).stdout).toMatch(/Replacing the reader's 31 records.*Table: 1 removed/s);
  });

  longIt("finish a send after a pulled cable and a power cut", async () => {
    const large = yardImage(1500);
    const desk = new Desk({ "large.img": large });
    const pull = await desk.plug("near", "pc");
    const pullAtReader = await desk.plug("reader", "far");
    const reader = await desk.reader("old.img", "--save", "saved.img");
    const [near, far] = [await desk.open("near"), await desk.open("far")];
    let carried = 0;
    far.onData((bytes) => void near.write(bytes).catch(() => undefined));
    near.onData((bytes) => {
      carried += bytes.length;
      void (carried < large.length / 2 ? far.write(bytes) : pull());
    });
    const cut = await desk.pc("send", "large.img");
    expect(cut).toMatchObject({ status: 1, stderr: expect.stringMatching(/pc was disconnected.*run hds send again/) });
    await pullAtReader();
    await reader.shows("stderr", "reader was disconnected");
    await desk.plug();
    await reader.shows("stderr", "The reader is on reader again");
    await reader.stop();

    const again = await desk.reader("saved.img");
    await desk.type(again, 'expect text "No application"');
    expect((await desk.pc("send", "large.img")).status).toBe(0);
    expect((await desk.pc("receive", "-o", "back.img")).status).toBe(0);
    expect([desk.bytes("back.img"), desk.backups.map((name) => desk.bytes(name))]).toEqual([large, [OLD]]);
  });

  longIt("ask for the PIN of a locked reader", async () => {
    const desk = new Desk({ "locked.img": Yard.with(OLD, SET_PIN).image });
    await desk.plug();
    await desk.reader("locked.img");
    const refused = await desk.pc("receive", "-o", "out.img");
    expect([refused.status, refused.stderr, desk.has("out.img")]).toEqual([1, expect.stringMatching(/--pin/), false]);
    expect((await desk.pc("receive", "-o", "out.img", "--pin", "4711")).status).toBe(0);
    expect(desk.bytes("out.img")).toEqual(desk.bytes("locked.img"));
  });

  longIt("save a damaged reader's memory for salvage", async () => {
    const desk = new Desk({ "bad.img": OLD.map((byte, at) => (at === 300 ? ~byte : byte)) });
    await desk.plug();
    await desk.reader("bad.img");
    const { status, stderr } = await desk.pc("receive", "-o", "out.img");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/damaged.*saved as it is in out.img.*--salvage/)]);
    expect(desk.hds("export", "out.img", "--salvage").stdout.trim().split("\n")).toHaveLength(30);
  });

  longIt("say when a port is missing, silent or busy, and refuse wrong usage", async () => {
    const desk = new Desk({ "cut.img": OLD.subarray(0, 700) });
    const fails = async (message: string, ...args: string[]): Promise<void> =>
      expect(await desk.pc(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    await fails("there is no such port", "send", "old.img");
    await fails("there is no such port", "run", "old.img");
    await fails("the image is truncated", "send", "cut.img");
    await desk.plug();
    await fails("no reader answers on pc: the port is silent", "send", "old.img");
    await desk.open("pc");
    await fails("another program is using it", "receive", "-o", "out.img");
    expect((await desk.pc("receive")).status).toBe(2);
    expect((await desk.pc("send", "old.img", "--pin", "12345")).status).toBe(2);
    expect(desk.hds("run", "old.img", "--baud", "9600").status).toBe(2);
  });
});

needs("socat")("hds run --port", () => {
  it("sends tag frames and takes a scale's weight, with steps from standard input", async () => {
    const desk = new Desk();
    await desk.plug();
    const scale = await desk.open("pc");
    let heard = "";
    scale.onData((bytes) => {
      heard += toByteText(bytes);
    });
    const reader = await desk.reader("old.img", "--save", "saved.img");
    await desk.type(reader, `fly away\n${RS232_ON}\n${SCAN}`);
    expect(reader.stdout).toMatch(/^failed 1\nok 2/);
    await reader.shows("stderr", 'there is no step "fly"');
    await vi.waitFor(() => expect(heard).toBe("LA 826 000000000777\r\n"), PATIENTLY);
    reader.child.stdin.end();
    await scale.write(Buffer.from("102.5 kg\r\n"));
    const { image } = Yard.with(OLD, `${RS232_ON}\n${SCAN}\nserial "102.5\\r"`);
    await vi.waitFor(() => expect(Buffer.compare(desk.bytes("saved.img"), image)).toBe(0), PATIENTLY);
  });

  longIt("plays a scenario to hds listen, on the chosen line only, and ends with it", async () => {
    const desk = new Desk({ "day.txt": `${SCAN}\nwait 100ms\n${RS232_ON}\nmenu "Scan"\ntag 826 000000000778` });
    await desk.plug();
    const listener = desk.start("listen", "--port", "pc", "--count", "1");
    await listener.shows("stderr", "Listening");
    const reader = await desk.reader("old.img", "--script", "day.txt", "--line", "rs232");
    expect((await reader.ended).status).toBe(0);
    expect((await listener.ended).stdout).toMatch(/\n10000000826000000000778,/);
    desk.write("day.txt", 'expect text "nothing of the kind"');
    const failed = await (await desk.reader("old.img", "--script", "day.txt")).ended;
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining("day.txt:1") });
  });
});

needs("socat", "avr-gcc")("the emulated board on a port", () => {
  longIt("gives its scans as a backup, and takes and gives back a new image", async () => {
    const desk = new Desk({ "day.txt": SCAN });
    await desk.plug();
    const reader = await desk.reader(
      "old.img",
      "--engine",
      "avr",
      "--script",
      "day.txt",
      "--stay",
      "--save",
      "saved.img",
    );
    await vi.waitFor(() => expect(countOf(desk.bytes("saved.img"))).toBe(31), PATIENTLY);
    expect(await desk.pc("send", "new.img")).toMatchObject({ status: 0 });
    expect(await desk.pc("receive", "-o", "back.img")).toMatchObject({ status: 0 });
    await reader.stop();
    expect(countOf(desk.bytes(desk.backups[0]))).toBe(31);
    expect([desk.bytes("back.img"), desk.bytes("saved.img")]).toEqual([NEW, NEW]);
  });
});
