// What the squeezer must leave alone. That the squeezed firmware works is shown by every other test of the board.
import { describe, expect, test } from "vitest";
import { squeeze } from "../../device/board/squeeze/squeeze.js";

const lines = (text: string): string => `\t${text.replaceAll("; ", "\n\t").replace(/\t(\S+:)/g, "$1")}\n`;

function routine(name: string, body: string, { section = ".text", prologue = "" } = {}): string {
  const head = `\t${section}\n\t.type\t${name}, @function\n${name}:\n${prologue && lines(prologue)}`;
  const code = lines(body)
    .replaceAll("\tEPILOGUE", "/* epilogue start */")
    .replace(/\t(\/\* #)/g, "$1");
  return `${head}/* prologue: function */\n/* frame size = 0 */\n${code}\t.size\t${name}, .-${name}\n`;
}

/** Four functions that hold the same steps, and differ after them. */
const fourTimes = (steps: string, options = {}): string =>
  [1, 2, 3, 4].map((n) => routine(`f${n}`, `${steps}; ldi r24,${n}; ret`, options)).join("");
const squeezed = (assembly: string): string => squeeze(assembly).replaceAll("\n", "; ");
const count = (text: string, part: string): number => text.split(part).length - 1;

const LOADS = "lds r18,a; lds r19,b; lds r20,c";

describe("a repeated run", () => {
  test("is kept once, and called", () => {
    const result = squeezed(fourTimes(LOADS));
    expect([count(result, LOADS), count(result, `${LOADS}; ret`), count(result, "rcall shared")]).toEqual([1, 1, 4]);
  });

  test("jumps to a function that it ends by calling, so that the stack is as it was", () => {
    expect(squeezed(fourTimes(`${LOADS}; call setjmp; ${LOADS.replaceAll("r1", "r")}`))).toContain(
      `${LOADS}; jmp setjmp`,
    );
  });

  test("stays in a hot function", () => {
    expect(count(squeezed(fourTimes(LOADS, { section: ".section .text.hot" })), LOADS)).toBe(4);
  });

  test.each([
    ["a skip passes over", "sbrc r24,0; lds r21,d", "sbrc r24,0; lds r21,d"],
    ["a branch by distance passes over", "breq .+6; lds r21,d; inc r2", "breq .+6; lds r21,d; inc r2"],
    ["is inline assembly", "/* #APP */; lds r21,d; lds r22,e; /* #NOAPP */", "lds r21,d; lds r22,e"],
    ["uses the stack", "inc r2; push r2; lds r21,d; pop r3", "pop r3"],
    ["has a label", "1:; dec r0; brne 1b", "1:; dec r0; brne 1b"],
  ])("loses no step that %s", (_name, steps, kept) => {
    const result = squeezed(fourTimes(`${steps}; ${LOADS}`));
    expect([count(result, kept), count(result, LOADS)]).toEqual([4, 1]);
  });
});

describe("a long branch", () => {
  const far = (bytes: number): string => Array.from({ length: bytes / 4 }, (_, at) => `sts a+${at},r1`).join("; ");

  test("becomes short once its label is in reach", () => {
    expect(squeezed(routine("f", `brne .+2; rjmp .L1; ${far(120)}; .L1:; ret`))).toContain("f:; breq .L1; sts");
    expect(squeezed(routine("f", `brne .+2; rjmp .L1; ${far(128)}; .L1:; ret`))).toContain("brne .+2; rjmp .L1");
  });

  test("goes by way of another jump to that label", () => {
    expect(squeezed(routine("f", `brne .+2; rjmp .L1; inc r2; brlo .+2; rjmp .L1; ${far(200)}; .L1:; ret`))).toContain(
      "breq .Lrelay0; inc r2; brlo .+2; .Lrelay0:; rjmp .L1",
    );
  });

  test("stays long where another branch counts its bytes", () => {
    const greater = "breq .+4; brlt .+2; rjmp .L1";
    expect(squeezed(routine("f", `${greater}; inc r2; .L1:; ret`))).toContain(greater);
  });
});

describe("registers with gaps between them", () => {
  const saved = ["r12", "r13", "r14", "r16", "r28"];
  const pops = saved.toReversed().map((register) => `pop ${register}`);
  const saving = routine("f", `call g; EPILOGUE; ${pops.join("; ")}; ret`, {
    prologue: saved.map((register) => `push ${register}`).join("; "),
  });

  test("are saved and restored by libgcc, from the lowest on", () => {
    const result = squeezed(saving);
    expect(result).toContain("jmp __prologue_saves__+((18 - 8) * 2)");
    expect(result).toContain("ldi r30, lo8(8); jmp __epilogue_restores__ + ((18 - 8) * 2)");
    expect(result).not.toMatch(/push|pop/);
  });

  test("are left alone if any call passes an argument on the stack", () => {
    expect(squeezed(saving + routine("caller", "push r2; call f; pop r0; ret"))).not.toContain("__prologue_saves__");
  });
});
