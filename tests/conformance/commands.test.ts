// hds conform, and hds run on another engine than the reference.
import { chmodSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, expect, test, vi } from "vitest";
import { BERT, imageOf, STRANGER } from "../../conformance/cases/sample.js";
import { buildHost } from "../../engines/host/engine.js";
import { Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { suiteText } from "./support.js";

const APP = { header: "EID_frame3", actions: "ReadNew(EID)", screen: "EditMaskedField(0,3,2,KG)", script: "" };
const SCRIPT = `menu "Go"\ntag ${BERT}\nexpect text "102.0"\ntag ${STRANGER}\ntype "7.5"\nkey enter\nscreenshot "a.png"\n`;
const WRONG_LETTER = {
  file: "core/io/output.c",
  from: "output_put(last);",
  to: "output_put(last == '9' ? '8' : last);",
};

const workspace = () =>
  new Workspace({
    "app.img": imageOf(APP),
    "day.txt": SCRIPT,
    "few.jsonl": suiteText.split("\n").slice(0, 3).join("\n"),
  });

function withEnvironment<Result>(name: string, value: string, run: () => Result): Result {
  vi.stubEnv(name, value);
  try {
    return run();
  } finally {
    vi.unstubAllEnvs();
  }
}

function outputsOn(engine: string) {
  const folder = workspace();
  const flags = ["--engine", engine, "--save", "after.img", "--serial-out", "sent.bin"];
  expect(folder.hds("run", "app.img", "--script", "day.txt", ...flags)).toMatchObject({ status: 0, stderr: "" });
  expect(folder.text("sent.bin")).toBe("LA 982 000000000012\r\nLA 982 000000000099\r\n");
  return [folder.bytes("after.img"), folder.bytes("a.png")];
}

describe("with Node alone", () => {
  const bare = (folder: Workspace, ...args: string[]) =>
    withEnvironment("PATH", folder.folder, () =>
      withEnvironment("XDG_CACHE_HOME", folder.folder, () => folder.hds(...args)),
    );

  test("the suite runs on the reference, and each missing engine says how to get it", () => {
    const { status, stdout } = bare(workspace(), "conform", "--area", "transfer");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^reference +ok: \d\d vectors.*\nc +skipped: .*apt install gcc.*\navr +skipped: .*gcc-avr/);
  });

  longIt.each([
    ["conform app.img --script day.txt", "no engine to compare"],
    ["conform --engine c --vectors few.jsonl", "apt install gcc"],
    ["run app.img --script day.txt --engine avr", "gcc-avr"],
    ["conform --vectors day.txt", "day.txt:1: this is not a vector"],
    ["conform day.txt --script day.txt", "not an HDS image"],
    ["conform --vectors few.jsonl --area screen", "no vectors of the area screen"],
  ])("hds %s fails", (line, cause) => {
    expect(bare(workspace(), ...line.split(" "))).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  longIt.each([
    "app.img",
    "--script day.txt",
    "--seed 1",
    "--cases 0",
    "--cases 1e3",
    "--cases 1 --vectors few.jsonl",
    "--area lcd",
  ])("hds conform %s is wrong usage", (line) => expect(workspace().hds("conform", ...line.split(" ")).status).toBe(2));

  test("a command that is no VM fails with what it said", () => {
    const { status, stdout, stderr } = workspace().hds(
      "conform",
      "--vectors",
      "few.jsonl",
      "--exec",
      "echo no idea >&2; exit 3",
    );
    expect(status).toBe(1);
    expect(stdout + stderr).toContain("no idea");
    expect(stderr).not.toContain("internal error");
  });
});

needs("cc")("with the C VM", () => {
  test("hds run --engine c saves, sends and shows what the reference does", () => {
    expect(outputsOn("c")).toEqual(outputsOn("reference"));
  });

  longIt("hds run stops where the engine differs, saves nothing, and keeps the bytes that the engine sent", () => {
    const folder = workspace();
    // This compiler makes every build the faulty one.
    folder.write("cc", `#!/bin/sh\nfor last; do :; done\ncp '${buildHost({ edits: [WRONG_LETTER] })}' "$last"\n`);
    chmodSync(folder.path("cc"), 0o755);
    const flags = ["--engine", "c", "--save", "after.img", "--serial-out", "sent.bin"];
    const { status, stderr } = withEnvironment("XDG_CACHE_HOME", folder.folder, () =>
      withEnvironment("CC", folder.path("cc"), () => folder.hds("run", "app.img", "--script", "day.txt", ...flags)),
    );
    expect(status).toBe(1);
    expect(stderr).toContain("the engine c differs from the reference VM at day.txt:2");
    expect(folder.text("sent.bin")).toBe("LA 882 000000000012\r\n");
    expect(folder.has("after.img")).toBe(false);
  });

  test("a half-finished port shows its progress by area, lists its failures and writes JUnit XML", () => {
    const folder = workspace();
    const names = [
      "the pool may be empty",
      "a power cut ends a session",
      "RULE takes its row modulo 64",
      "a short message is",
    ];
    const lines = names.map((name) => suiteText.split("\n").find((line) => line.startsWith(`{"name":"${name}`)));
    folder.write("some.jsonl", lines.join("\n").replace("RULE takes", "RULE <&> takes"));
    const edits = [
      { file: "core/execute/drawing.c", from: "(LCD_HEIGHT - 1)", to: "31" },
      { file: "core/io/sms.c", from: "0x91", to: "0x81" },
    ];
    const flags = ["--vectors", "some.jsonl", "--list-failures", "--junit", "out.xml"];
    const { status, stdout } = folder.hds("conform", "--exec", `'${buildHost({ edits })}'`, ...flags);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /DIFFERS on 2 of 4 vectors\n +store +1 +of 1 pass\n +instructions +0 +of 1 pass\n +screen +0 +of 1 pass +1 wrong only on the LCD\n +transfer +1 /,
    );
    expect(stdout).toMatch(
      /\[screen\] RULE .*, step 2: LCD.*\n +\[instructions\] a short message .*, step 3: sent on gsm/,
    );
    const elements = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => elements.push([name, attributes.name ?? attributes.message]));
    parser.write(folder.text("out.xml")).close();
    expect(folder.text("out.xml")).toContain('<testsuites name="hds conform" tests="4" failures="2"');
    expect(elements.slice(6, 9)).toEqual([
      ["testsuite", "exec.screen"],
      ["testcase", "RULE <&> takes its row modulo 64"],
      ["failure", "step 2: LCD: 256 pixels differ"],
    ]);
  });

  longIt("--exec judges a VM on generated cases", () => {
    const { status, stdout } = workspace().hds("conform", "--exec", `'${buildHost()}'`, "--cases", "7", "--seed", "3");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^exec +ok: 7 generated cases, \d+ events\n$/)]);
  });

  longIt("a difference on the user's scenario names its line, and is saved as a vector that shows it again", () => {
    const folder = workspace();
    const faulty = ["--exec", `'${buildHost({ edits: [WRONG_LETTER] })}'`];
    const { status, stdout } = folder.hds(
      "conform",
      "app.img",
      "--script",
      "day.txt",
      ...faulty,
      "--save",
      "small.jsonl",
    );
    expect(status).toBe(1);
    expect(stdout).toContain(`DIFFERS at day.txt:2: tag ${BERT}`);
    expect(stdout).toContain(
      'sent on usb, from byte 3: "882 000000000012\\r\\n", and should be "982 000000000012\\r\\n"',
    );
    expect(folder.hds("conform", "--vectors", "small.jsonl", ...faulty).status).toBe(1);
    expect(folder.hds("conform", "--vectors", "small.jsonl", "--engine", "c").status).toBe(0);
  });

  longIt("a scenario whose expectation fails is no success, even where the engines agree", () => {
    const folder = workspace();
    folder.write("day.txt", 'menu "Go"\nexpect text "Nowhere"\n');
    const { status, stdout, stderr } = folder.hds("conform", "app.img", "--script", "day.txt", "--engine", "c");
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringMatching(/^c +ok/),
      expect.stringContaining("day.txt:2"),
    ]);
  });
});

needs("cc", "avr-gcc")("with the board too", () => {
  longIt("hds run --engine avr saves, sends and shows what the reference does", () => {
    expect(outputsOn("avr")).toEqual(outputsOn("reference"));
  });

  longIt("hds conform compares both on the user's image, and leaves out the board if the image is too large", () => {
    const folder = workspace();
    folder.write("large.img", imageOf({ ...APP, memory: 1024 * 1024 }));
    const on = (image: string) => folder.hds("conform", image, "--script", "day.txt");
    expect(on("app.img")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^c +ok: 1 scenario.*\navr +ok: /),
    });
    expect(on("large.img").stdout).toMatch(
      /^c +ok.*\navr +skipped: the image is built for 1 MB, and the board has 512 KB/,
    );
  });
});
