import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { imageOf } from "../../conformance/cases/sample.js";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { PINS } from "../../engines/board/pins.js";
import { loadImage } from "../../image/file.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { Key } from "../../vm/port.js";
import { Workbench } from "../../vm/simulation/workbench.js";
import { Workspace } from "../support/cli.js";
import { scaled } from "../support/long.js";
import { needs } from "../support/needs.js";

const { eepromSelect, clockSelect, clockPulses, lcdSelect, lcdData, tagPower, keyRow1, keyColumn1 } = PINS;
const DEFINITIONS = Object.entries({
  ...{ EEPROM_SELECT: eepromSelect, CLOCK_SELECT: clockSelect, CLOCK_PULSES: clockPulses, TAG_POWER: tagPower },
  ...{ LCD_SELECT: lcdSelect, LCD_DATA: lcdData, KEY_ROW_1: keyRow1, KEY_COLUMN_1: keyColumn1 },
}).map(([name, { port, bit }]) => `-D${name}='${port.toUpperCase()}',${bit}`);

needs(
  "avr-gcc",
  "cc",
  "simavr",
)("the firmware in simavr", () => {
  const work = new Workspace();

  beforeAll(() => {
    const source = join(import.meta.dirname, "simavr.c");
    execFileSync("cc", ["-O1", ...DEFINITIONS, source, "-lsimavr", "-o", work.path("simavr")]);
  });

  // The reports are the examples in the makers' sheets.
  const reports = [
    ["wl134a", "\x02171A9253A34830010000000000\x07\xf8\x03", "900250000023921"],
    ["priority1", "999_000000001007_1_0_AEC4_000000\r", "999000000001007"],
  ];

  test.each(reports.slice(0, scaled(1, 2)))(
    "boots, and stores and shows a tag from a %s as the reference VM does",
    (module, report, number) => {
      const image = imageOf({
        actions: "ReadNew(EID)",
        screen: "PrintField(0,9,2,EID)",
        script: "",
        memory: 32 * 1024,
      });
      const memory = MemoryEeprom.erased(EEPROM_BYTES).bytes;
      memory.set(loadImage(image).bytes);
      work.write("eeprom", memory);
      // The start screen gives way to the menu by itself, so the clock's pulses must be counted too.
      const steps = [
        "w6000",
        `k${Key.enter}`,
        `t${Buffer.from(report, "latin1").toString("hex")}`,
        `k${Key.read}`,
        "w5000",
      ];
      const output = execFileSync(work.path("simavr"), [
        buildFirmware().hexPath,
        work.path("eeprom"),
        module,
        ...steps,
      ]);

      const frames: Uint8Array[] = [];
      const bench = new Workbench(memory, (_, { frame }) => frames.push(frame));
      bench.wait(6000);
      bench.press(Key.enter);
      bench.scan(tagFromDigits(`10000000${number}`), false);
      bench.wait(5000);
      expect(Buffer.compare(memory, work.bytes("eeprom"))).not.toBe(0);
      expect(Buffer.compare(output.subarray(-EEPROM_BYTES), memory)).toBe(0);
      expect(new Uint8Array(output.subarray(-EEPROM_BYTES - 1024, -EEPROM_BYTES))).toEqual(frames.at(-1));
    },
  );
});
