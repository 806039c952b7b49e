import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { unicodeOf } from "../../vm/rom/characters.js";
import { countryCode, countryName } from "../../vm/rom/countries.js";
import { FONTS, glyphColumn } from "../../vm/rom/fonts.js";
import { gsmSeptet } from "../../vm/rom/gsm.js";
import { ICONS } from "../../vm/rom/icons.js";
import { ROOT, Workspace } from "../support/cli.js";
import { needs } from "../support/needs.js";

const range = (length) => Array.from({ length }, (_, index) => index);

function expectedDump() {
  const characters = range(4 * 256).map((index) => {
    const [page, byte] = [index >> 8, index & 255];
    const columns = FONTS.flatMap(({ width }, font) => range(width).map((x) => glyphColumn(font, page, byte, x)));
    return [unicodeOf(page, byte), gsmSeptet(unicodeOf(page, byte)) ?? 255, ...columns].join(" ");
  });
  const icons = ICONS.map(({ height, columns }) => [height, ...columns].join(" "));
  const countries = range(1024).map((number) => (countryCode(number) ?? "") + (countryName(number) ?? ""));
  return [...characters, ...icons, ...countries, ""];
}

needs("cc")("the C VM's ROM", () => {
  it("gives every character, icon and country as the reference does", () => {
    const dump = new Workspace().path("dump");
    const sources = ["tests/display/dump-rom.c", "device/core/rom.c", "device/core/rom.generated.c"];
    execFileSync("cc", ["-Wall", "-Werror", "-I", join(ROOT, "device/core"), ...sources, "-o", dump], { cwd: ROOT });
    expect(execFileSync(dump, { encoding: "utf8" }).split("\n")).toEqual(expectedDump());
  });
});
