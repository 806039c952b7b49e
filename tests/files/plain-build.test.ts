import { describe, expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { start, tag } from "./starter.js";
import { bytesOf } from "./support.js";

const [ONE, TWO] = [tag(1), tag(2)];
const full = (short) => `10000000${short}`;

describe("a build with only --table", () => {
  const WEIGHINGS = `Чип,Вес\n${ONE},41.5\n${TWO},42.5\n${ONE},45.5`;
  const plainBuild = (text, content, options = {}) =>
    build({ file: "app.hds", text }, { ...options, table: { name: "herd.csv", bytes: bytesOf(content) } });

  it.each([WEIGHINGS, `EID,Seen at\n${ONE},2026-03-01 08:00`, `2026-04-15,06:00,INFO,On\n2026-04-15,06:01,TAG,${ONE}`])(
    "loads what the printed command does, and says so: %#",
    (file) => {
      const { source, image } = start(file);
      const built = plainBuild(source, file);
      expect(built.image).toEqual(image);
      expect(built.diagnostics[0].message).toMatch(/^this file is read/);
    },
  );

  it("skips no event as a repeat", () => {
    const file = `EID,Weight\n${ONE},41.5\n${ONE},45.5`;
    expect(plainBuild(start(file).source, file, { skipBadRows: true }).records).toEqual({ table: 1, log: 2 });
  });

  it("still takes an export of the table as that", () => {
    const herd = openImage(plainBuild(start(WEIGHINGS).source, `${full(ONE)}\r\n${full(TWO)}\r\n`).image);
    expect([herd.table.count(), herd.log.count()]).toEqual([2, 0]);
  });

  it("names the bad value, not the repeats", () => {
    const failing = () => plainBuild(start(WEIGHINGS).source, `${WEIGHINGS}\n${ONE},heavy\n${ONE},46.0`);
    expect(failing).toThrow(expect.objectContaining({ diagnostics: [expect.objectContaining({ line: 5 })] }));
  });
});
