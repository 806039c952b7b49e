import fc from "fast-check";
import { expect, test } from "vitest";
import { Label, Routine } from "../../compiler/code.js";
import { assemble } from "../../compiler/emit/assemble.js";
import { TEXT_REFERENCE } from "../../image/program/cursor.js";
import { allInstructions } from "../../image/program/instruction.js";
import { FONT_COUNT, OP_NAMES, OPCODES, operandLimit, packPlace } from "../../image/program/opcodes.js";
import { Program } from "../../image/program/program.js";
import { projectWithCode } from "./raw-code.js";

const COLUMNS = 11;
const anyText = fc.string({ unit: fc.nat(255).map(String.fromCharCode), maxLength: TEXT_REFERENCE - 1, size: "max" });
const text = fc.oneof(fc.constantFrom("", "a", "EID:", "RECORDS:"), anyText);

function operand(kind) {
  if (kind === "text") return text;
  if (kind === "address" || kind === "jump") return fc.nat();
  if (kind === "place") return fc.tuple(fc.nat(127), fc.nat(63), fc.nat(FONT_COUNT - 1)).map((at) => packPlace(...at));
  return fc.nat(kind === "number" ? 2 ** 21 - 1 : (kind === "column" ? COLUMNS : operandLimit(kind)) - 1);
}

const instruction = fc.constantFrom(...OP_NAMES).chain((name) => {
  const { modes, operands } = OPCODES[name];
  const mode = fc.constantFrom(...(modes.length > 0 ? modes : [""]));
  return fc.record({ name: fc.constant(name), mode, operands: fc.tuple(...operands.map(operand)) });
});

/** Puts a label before each instruction, and turns the numbers drawn for jumps and addresses into targets. */
function link(bodies) {
  const routines = bodies.map(() => new Routine([]));
  for (const [at, body] of bodies.entries()) {
    const labels = body.map(() => new Label());
    const steps = body.flatMap(({ name, mode, operands }, index) => {
      const step = { name, mode, numbers: [], text: "", target: undefined };
      for (const [place, kind] of OPCODES[name].operands.entries()) {
        const targets = { jump: labels, address: routines }[kind];
        if (targets) step.target = targets[operands[place] % targets.length];
        else if (kind === "text") step.text = operands[place];
        else step.numbers.push(operands[place]);
      }
      return [labels[index], step];
    });
    routines[at].steps.unshift(...steps);
  }
  return routines;
}

test("there are at most 64 opcodes, each with at most four modes", () => {
  expect(OP_NAMES.length).toBeLessThanOrEqual(64);
  expect(Math.max(...OP_NAMES.map((name) => OPCODES[name].modes.length))).toBeLessThanOrEqual(4);
});

test("decoding gives back what was encoded, under every encoding", () => {
  const seen = new Set();
  const bodies = fc.array(fc.array(instruction, { maxLength: 80, size: "max" }), { minLength: 1, maxLength: 5 });
  const encoding = fc.record({ shortOperands: fc.boolean(), shareStrings: fc.boolean() });
  const agrees = fc.property(bodies, encoding, (bodies, encoding) => {
    const routines = link(bodies);
    const { code, addresses } = assemble(routines, encoding);
    const decoded = Array.from(allInstructions(new Program(projectWithCode(code.bytes).program)), ([, one]) => one);
    const encoded = routines.flatMap(({ steps }) => steps.filter(({ name }) => name !== "label"));
    for (const { name } of encoded) seen.add(name);
    expect(decoded.map(({ next, ...rest }) => rest)).toEqual(
      encoded.map(({ name, mode, text, numbers, target }) => ({
        name,
        mode,
        text,
        numbers: target ? [...numbers, addresses.get(target)] : numbers,
      })),
    );
  });
  fc.assert(agrees, { seed: 2026, numRuns: 150 });
  expect(seen.size).toBe(OP_NAMES.length);
});
