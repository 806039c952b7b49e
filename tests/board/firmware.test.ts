import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildFirmware } from "../../engines/board/firmware.js";
import { ROOT } from "../support/cli.js";
import { needs } from "../support/needs.js";

needs("avr-gcc")("npm run firmware", () => {
  test("writes the firmware that the emulated board runs", () => {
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
