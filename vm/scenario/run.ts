import { loadImage, saveImage } from "../../image/file.js";
import { parseScenario } from "./parse.js";
import { Player } from "./play.js";

export interface ScenarioResult {
  /** The EEPROM afterwards, as an image file. */
  image: Uint8Array;
  /** All bytes sent, on any line. */
  serial: Uint8Array;
  /** The LCD at each `screenshot` step: 8 pages of 128 columns, bit 0 on top. */
  screenshots: Map<string, Uint8Array>;
}

/** Plays a scenario on the reference VM. Throws `InputError`, with the line, at the first step that fails. */
export function runScenario(image: Uint8Array, scenario: string, file = "scenario"): ScenarioResult {
  const steps = parseScenario(scenario, file);
  const eeprom = loadImage(image);
  const serial: number[] = [];
  const screenshots = new Map<string, Uint8Array>();
  new Player(eeprom.bytes, {
    observe(_, { sent }) {
      for (const bytes of sent) for (const byte of bytes) serial.push(byte);
    },
    screenshot: (name, frame) => screenshots.set(name, frame),
  }).play(steps);
  return { image: saveImage(eeprom), serial: Uint8Array.from(serial), screenshots };
}
