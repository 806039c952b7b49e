// GCC uses libgcc's shared prologue and epilogue only where a function saves registers with no gap between them, and
// 24-bit values leave gaps. Saving the registers in the gaps as well costs a byte of stack each.
const FEWEST_PUSHES = 4;
const SAVED_BY_LIBGCC = 18;

const FUNCTION =
  /^(\w[\w.]*):\n([^:]*?)\/\* prologue: function \*\/\n\/\* frame size = (\d+) \*\/\n([\s\S]*?)\t\.size\t\1,/gm;
const EPILOGUE = /\/\* epilogue start \*\/\n(?:\t(?:pop|adiw|subi|sbci|in|out|cli)\b.*\n)*\tret\n/g;

function withLibgccFrame(name: string, prologue: string, frameBytes: number, body: string): string | undefined {
  const saved = [...prologue.matchAll(/push r(\d+)/g)].map(([, register]) => Number(register));
  const endsPlainly = body.split("epilogue start").length - 1 === (body.match(EPILOGUE)?.length ?? 0);
  if (saved.length < FEWEST_PUSHES || !endsPlainly) return undefined;
  const count = SAVED_BY_LIBGCC + 2 - Math.min(...saved);
  const entry = `((${SAVED_BY_LIBGCC} - ${count}) * 2)`;
  const dropFrame =
    frameBytes < 64 ? `adiw r28,${frameBytes}` : `subi r28,lo8(-${frameBytes})\nsbci r29,hi8(-${frameBytes})`;
  const epilogue = `${frameBytes ? dropFrame : "in r28,__SP_L__\nin r29,__SP_H__"}
    ldi r30, lo8(${count})
    jmp __epilogue_restores__ + ${entry}\n`;
  return `${name}:
    ldi r26,${frameBytes & 255}
    ldi r27,${frameBytes >> 8}
    ldi r30,lo8(gs(1f))
    ldi r31,hi8(gs(1f))
    jmp __prologue_saves__+${entry}
    1:\n${body.replace(EPILOGUE, epilogue)}\t.size\t${name},`;
}

export function withLibgccFrames(assembly: string, isHot: (name: string) => boolean): string {
  // An argument on the stack would no longer be where its function looks for it.
  const bodies = assembly.split("/* prologue:").map((rest) => rest.split("\t.size")[0]);
  if (bodies.slice(1).some((body) => body.includes("\tpush "))) return assembly;
  return assembly.replace(
    FUNCTION,
    (whole, name, prologue, frameBytes, body) =>
      (isHot(name) ? undefined : withLibgccFrame(name, prologue, Number(frameBytes), body)) ?? whole,
  );
}
