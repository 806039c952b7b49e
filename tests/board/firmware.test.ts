import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { flashCommand } from "../../cli/commands/firmware.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { ROOT, Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";

test.runIf(process.platform !== "win32")("the flash command survives a shell", () => {
  const words = execFileSync("sh", ["-c", `printf '%s\\n' ${flashCommand("my ewe's $HOME.hex", "/dev/ttyACM1")}`]);
  expect(String(words)).toMatch(/^-P\n\/dev\/ttyACM1\n.*^flash:w:my ewe's \$HOME\.hex:i$/ms);
});

needs("avr-gcc")("hds firmware", () => {
  test("writes the hex file, and prints the command that flashes it", () => {
    const work = new Workspace();
    const { status, stdout } = work.hds("firmware", "-o", "hds.hex", "--port", "COM7");
    expect([status, work.text("hds.hex")]).toEqual([0, readFileSync(buildFirmware().hexPath, "utf8")]);
    expect(stdout).toContain("avrdude -p m2560 -c wiring -P COM7 -b 115200 -D -U flash:w:hds.hex:i");
  });

  longIt("as npm run firmware, writes the firmware that the emulated board runs", () => {
    const { flash, flashBytes } = buildFirmware();
    const cwd = mkdtempSync(join(tmpdir(), "hds-firmware-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const said = execFileSync(join(ROOT, "node_modules/.bin/tsx"), [join(ROOT, "scripts/firmware.ts")], { cwd });
    expect(String(said)).toContain(`build/hds.hex: ${flashBytes} bytes of flash`);
    execFileSync("avr-objcopy", ["-I", "ihex", "-O", "binary", "build/hds.hex", "hds.bin"], { cwd });
    expect(Buffer.compare(readFileSync(join(cwd, "hds.bin")), flash.subarray(0, flashBytes))).toBe(0);
  });

  test("keeps every table where a 16-bit pointer into flash reaches it", () => {
    const tables = buildFirmware().symbols.filter(({ name }) => /^(hds_(font|country|icon)|fixed_texts)/.test(name));
    expect(tables.length).toBeGreaterThan(10);
    expect(Math.max(...tables.map(({ address, bytes }) => address + bytes))).toBeLessThanOrEqual(0x10000);
  });
});
