// Images whose checksums are right and whose bytecode is not.
import { expect, test } from "vitest";
import { Label, op, Routine } from "../../compiler/code.js";
import { assemble } from "../../compiler/emit/assemble.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { MODE_SHIFT, OP_NAMES, SCRATCH_SLOTS } from "../../image/program/opcodes.js";
import { openImage } from "../../index.js";
import { Simulator } from "../../vm/simulation/simulator.js";
import { projectWithCode } from "./raw-code.js";

const opcode = (name) => OP_NAMES.indexOf(name);
const codeOf = (routine) => assemble([routine], { shortOperands: true, shareStrings: false }).code.bytes;
const RETURN = opcode("RETURN");

function powerOn(code, entry = 0) {
  const image = packImage(projectWithCode(code, entry));
  const simulator = new Simulator(loadImage(image).bytes);
  const { fault } = simulator.apply({ kind: "power" });
  return { image, fault, shown: simulator.drawn.map(({ text }) => text).join(" ") };
}

test("sound bytecode runs", () => {
  expect(powerOn(codeOf(new Routine([op("LABEL", 0, "Hello")])))).toMatchObject({ fault: undefined, shown: "Hello" });
});

test.each([
  ["a mode that the opcode lacks", [RETURN | (3 << MODE_SHIFT)]],
  ["an instruction cut short", [RETURN, opcode("SLICE"), 0]],
  ["a text that runs past the end", [RETURN, opcode("TEXT"), 9, 65]],
  ["a shared text before the start", [RETURN, opcode("TEXT"), 0xff, 0xff]],
  ["a column that is not there", [RETURN, opcode("FIELD"), 11]],
  ["a slot that is not there", [RETURN, opcode("KEEP"), SCRATCH_SLOTS]],
  ["a seventh font", [RETURN, opcode("DRAW"), 0, 6]],
  ["a call past the end", [RETURN, opcode("CALL"), 3]],
  ["a jump before the start", [RETURN, opcode("JUMP"), 2 * 2 + 1]],
  ["an entry point past the end", [RETURN], 1],
])("%s is refused on load, though it would never run", (_, code, entry = 0) => {
  const { image, fault, shown } = powerOn(code, entry);
  expect(fault).toBe("invalid");
  expect(shown).toContain("Invalid program");
  expect(() => openImage(image)).toThrow(expect.objectContaining({ fault: "invalid" }));
});

test("the budget ends an endless loop", () => {
  const again = new Label();
  const { fault, shown } = powerOn(codeOf(new Routine([again, op("JUMP always", again)])));
  expect(fault).toBe("budget");
  expect(shown).toContain("Endless program");
});

test.each([
  ["endless calls", [opcode("CALL"), 0]],
  ["running off the end", [opcode("TEXT"), 0]],
  ["changing a record while drawing", [opcode("INSERT"), RETURN]],
  ["a jump into an operand that is no instruction", [opcode("JUMP"), 2 * 3, opcode("SLICE"), 0xc0, 0, RETURN]],
])("%s is stopped as it runs", (_, code) => {
  const { image, fault } = powerOn(code);
  expect(fault).toBe("invalid");
  expect(openImage(image).table.count()).toBe(0);
});
