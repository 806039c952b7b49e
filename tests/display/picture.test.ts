import { convertIndexedToRgb, decode } from "fast-png";
import { expect, it } from "vitest";
import { frameToPng } from "../../vm/picture/png.js";
import { frameToFit, frameToText } from "../../vm/picture/terminal.js";

// Dark at (0,0), (1,1), (2,0), (2,1) and (127,63).
const frame = new Uint8Array(1024);
frame.set([0b01, 0b10, 0b11]);
frame[1023] = 0x80;

it("shows a frame as half blocks in a border", () => {
  const lines = frameToText(frame).split("\n");
  expect(lines.map((line) => line.length)).toEqual(Array(34).fill(130));
  expect(lines[1]).toBe(`│▀▄█${" ".repeat(125)}│`);
  expect(lines[32]).toBe(`│${" ".repeat(127)}▄│`);
});

it("shows a frame in braille dots where half blocks have no room", () => {
  expect(frameToFit(frame, 130, 34)).toBe(frameToText(frame));
  expect(frameToFit(frame, 130, 33)).toBe(frameToFit(frame, 129));
  const lines = frameToFit(frame, 80).split("\n");
  expect(lines.map((line) => line.length)).toEqual(Array(18).fill(66));
  expect([lines[1].slice(0, 4), lines[16].slice(-2)]).toEqual(["│⠑⠃⠀", "⢀│"]);
});

it.each([1, 4])("shows a frame as a PNG at scale %i", (scale) => {
  const png = decode(frameToPng(frame, scale));
  expect([png.width, png.height]).toEqual([128 * scale, 64 * scale]);
  const rgb = convertIndexedToRgb(png);
  const dark = new Set();
  for (let dot = 0; dot < png.width * png.height; dot++) {
    const [x, y] = [dot % png.width, dot / png.width].map((place) => Math.floor(place / scale));
    if (rgb[3 * dot + 1] < 128) dark.add(`${x},${y}`);
  }
  expect(dark).toEqual(new Set(["0,0", "1,1", "2,0", "2,1", "127,63"]));
});
