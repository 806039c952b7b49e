import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { bytesOf } from "../files/support.js";
import { ROOT, Workspace } from "../support/cli.js";
import { needs } from "../support/needs.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const PROGRAM = read("tests/lsp/program.hds").replace("vet:", "vet:Żółta ");
const MISSPELT = PROGRAM.replace("<WEIGHT>", "<WEIHGT>");
const lineOf = (text) => PROGRAM.split("\n").findIndex((line) => line.includes(text));

needs("nvim")("Neovim, set up by the lines in docs/editors.md", () => {
  let work;
  let seen;

  beforeAll(() => {
    work = new Workspace({
      "init.lua": /```lua\n(.*?)```/s.exec(read("docs/editors.md"))[1],
      "program.hds": MISSPELT.replaceAll("\n", "\r\n"),
      "wide.hds": bytesOf(`\ufeff${MISSPELT}`, "utf-16le"),
      "polish.hds": bytesOf(MISSPELT, "win1250"),
      "misread.hds": bytesOf(MISSPELT, "win1250"),
    });
    // Running hds once compiles it, beside the workspace.
    expect(work.hds("lsp", "--help").status).toBe(0);
    work.write("bin/hds", `#!/bin/sh\nexec "${process.execPath}" "${work.path("../package/dist/cli/main.js")}" "$@"\n`);
    chmodSync(work.path("bin/hds"), 0o755);
    const home = Object.fromEntries(
      ["CACHE", "CONFIG", "DATA", "STATE"].map((name) => [`XDG_${name}_HOME`, work.folder]),
    );
    const env = { ...process.env, ...home, PATH: work.path("bin") + delimiter + process.env.PATH };
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", join(ROOT, "tests/lsp/session.lua")];
    const { stdout, stderr } = spawnSync("nvim", args, { cwd: work.folder, env, encoding: "utf8", timeout: 200_000 });
    seen = JSON.parse(stdout || JSON.stringify({ failure: stderr }));
    expect(seen.failure).toBeUndefined();
  });

  /** Neovim counts columns in bytes of UTF-8. */
  const MISTAKE = {
    lnum: lineOf("vet:"),
    col: Buffer.byteLength("vet:Żółta WEIGHT of <table.EID> is <"),
    code: "HDS204",
  };

  it("marks a mistake at its place", () => {
    expect(seen.filetype).toBe("hds");
    expect(seen.errors).toMatchObject([{ ...MISTAKE, message: expect.stringContaining("did you mean WEIGHT?") }]);
  });

  it("saves the program with the quick fix and the rename", () => {
    const renamed = PROGRAM.replace(/WEIGHT(?=[;>,)])/g, "MASS").replaceAll("\n", "\r\n");
    expect(work.text("program.hds")).toBe(renamed);
    expect(seen.refusal.message).toMatch(/WEIGHT cannot become "PEN"/);
  });

  it("gets help from the catalogue", () => {
    expect(seen.hover.contents.value).toMatch(/^```hds\nPrintField\(x,y,font,column\)\n```\n\n\w/);
    const { signatures, activeParameter } = seen.signature;
    expect(signatures[0].label.slice(...signatures[0].parameters[activeParameter].label)).toBe("font");
    expect(seen.completion.map(({ textEdit }) => textEdit.newText)).toEqual(["log.EID", "log.KG"]);
  });

  it("finds definitions, references and the outline", () => {
    expect(seen.definition).toMatchObject([{ range: { start: { line: lineOf("EID;R;0"), character: 0 } } }]);
    expect(seen.references).toMatchObject([{ range: { start: { line: lineOf("M1:"), character: 3 } } }]);
    const macro = seen.symbols.find(({ name }) => name === "MACRO").children[0];
    expect([macro.name, ...macro.children.map(({ name }) => name)]).toEqual([
      "WEIGH",
      "action area",
      "screen",
      "control area",
    ]);
  });

  it("works in UTF-16 and in a code page, and says when the editor has chosen a wrong one", () => {
    const about = (diagnostics) => diagnostics.filter(({ code }) => /HDS(204|7)/.test(code));
    expect(about(seen.wide)).toMatchObject([MISTAKE]);
    expect(about(seen.polish)).toMatchObject([MISTAKE]);
    expect(about(seen.misread)).toMatchObject([
      { code: "HDS704", message: expect.stringMatching(/Żółta.*Windows-1250/s) },
      MISTAKE,
    ]);
  });
});
