import { expect, it } from "vitest";
import { TagRecogniser } from "../../link/tags/recogniser.js";
import { MEMORY, SCAN, Yard, yardImage } from "../transfer/support.js";

const STAMP = { date: "2026-03-14", time: "08:30:00" };

it.each([
  ["BioControl_frame", STAMP],
  ["ISO_EID_frame", {}],
  ["ISO_EID_DT_frame", STAMP],
  ["EID_frame3", {}],
  ["EID_frame4", {}],
])("what the VM sends as %s is recognised, a byte at a time", (frame, stamp) => {
  const yard = Yard.with(yardImage(1, MEMORY, frame), `clock 2026-03-14 08:30:00\n${SCAN}`);
  const recogniser = new TagRecogniser();
  const heard = [...yard.tick()].flatMap((byte) => recogniser.push(Uint8Array.of(byte)));
  expect(heard).toEqual([{ kind: "tag", read: { digits: "10000000826000000000777", ...stamp } }]);
});
