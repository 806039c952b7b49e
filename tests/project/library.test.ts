import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as hds from "../../index.js";
import { manualRecordBytes } from "../../profile/stock-reader.js";

const read = (path) => readFileSync(new URL(`../../examples/${path}`, import.meta.url));
const source = { file: "weighing.hds", text: read("weighing/weighing.hds").toString() };
const table = { name: "table.csv", bytes: read("weighing/table.csv") };

test("the library exports these names, which later releases must keep", () => {
  expect(Object.keys(hds).sort()).toEqual([
    "ImageFault",
    "InputError",
    "build",
    "check",
    "diffImages",
    "exportTable",
    "formatDiagnostic",
    "inspectImage",
    "mergeImages",
    "openImage",
    "runScenario",
  ]);
});

test("a program is checked, built, played, searched and exported", () => {
  expect(hds.check(source)).toEqual([]);
  const { image } = hds.build(source, { table });
  const untouched = image.slice();
  const played = hds.runScenario(
    image,
    'menu "Settings" "Scale"\nkey enter\nmenu "Weigh"\ntag 982000412750203\nserial "[412.5]"\nscreenshot "a"',
  );
  expect(image).toEqual(untouched);
  expect(new TextDecoder().decode(played.serial)).toContain("{RW}");
  expect(played.screenshots.get("a")).toHaveLength(1024);
  const herd = hds.openImage(played.image);
  expect(herd.table.row(herd.table.seek("EID", "982 000412750203") ?? -1)[1]).toBe("Y203");
  expect(new TextDecoder().decode(hds.exportTable(herd, "log"))).toBe("10000000982000412750203,01/01/2026,412.5\r\n");
  expect(hds.inspectImage(played.image).log.records).toBe(1);
});

test("mistakes come as diagnostics, and a bad image as its fault", () => {
  const wrong = { ...source, text: source.text.replace("ReadNew(table.EID)", "ReadNew(table.EDI)") };
  expect(hds.formatDiagnostic(hds.check(wrong)[0])).toMatch(/^weighing\.hds:\d+:\d+: error HDS\d{3}: .*EDI.*EID/s);
  expect(() => hds.build(wrong)).toThrow(hds.InputError);
  expect(() => hds.openImage(hds.build(source).image.subarray(0, 300))).toThrow(
    expect.objectContaining({ name: "ImageFault", fault: "truncated" }),
  );
});

test("an animal of the flock takes 72 bytes in the manual's layout", () => {
  const { image } = hds.build({ file: "flock.hds", text: read("flock/flock.hds").toString() });
  expect(manualRecordBytes(hds.openImage(image).table.columns)).toBe(72);
});
