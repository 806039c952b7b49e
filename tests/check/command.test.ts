import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readSource } from "../../cli/source.js";
import { Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { HEADER, source } from "./support.js";

const w = new Workspace({
  "good.hds": source(),
  "doubtful.hds": source({ screen: "PrintField(90,0,2,EID)" }),
  "bad.hds": source({ actions: "ReadNew(EIT)", screen: "PrintField(90,0,2,EID)" }),
  "binary.hds": new Uint8Array([72, 0, 0, 0, 1, 2]),
});

longIt("warnings go to standard error and leave the status 0", () => {
  expect(w.hds("check", "good.hds")).toEqual({ status: 0, stdout: "good.hds: ok\n", stderr: "" });
  expect(w.hds("check", "doubtful.hds")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning HDS501"),
  });
});

test("an error shows its place, its line and what to do", () => {
  const { status, stdout, stderr } = w.hds("check", "bad.hds");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(
    "bad.hds:41:9: error HDS204: no column EIT in TABLE or LOG\n   41 | ReadNew(EIT)\n      |         ^^^ did you mean EID?",
  );
  expect(stderr).toContain("1 error, 1 warning");
});

test("--json lists the diagnostics, also of a file that is not text", () => {
  const { status, stdout } = w.hds("check", "bad.hds", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    errors: 1,
    warnings: 1,
    diagnostics: [{ code: "HDS204", line: 41, column: 9, source: "ReadNew(EIT)" }, { code: "HDS501" }],
  });
  expect(JSON.parse(w.hds("check", "binary.hds", "--json").stdout).diagnostics[0].code).toBe("HDS702");
});

longIt("a missing or oversized file is refused", () => {
  w.write("huge.hds", new Uint8Array(8_000_001));
  expect(() => readSource(w.path("huge.hds"))).toThrow("larger than the limit");
  expect(w.hds("check", "none.hds")).toMatchObject({ status: 1, stderr: expect.stringContaining("no such file") });
});

test("the globals file is found in any letter case, in the program's code page, and only under GL_file", () => {
  w.write(
    "farm/app.hds",
    iconv.encode(source({ header: [...HEADER, "GL_file"], globals: [], messages: "0:Продать овцу" }), "win1251"),
  );
  w.write("farm/Global In.TXT", iconv.encode("0:Я", "win1251"));
  w.write("farm/other.hds", source());
  expect(readSource(w.path("farm/app.hds"))).toMatchObject({ codepage: 1251, globalsFile: { text: "0:Я" } });
  expect(readSource(w.path("farm/other.hds")).globalsFile).toBeUndefined();
});
