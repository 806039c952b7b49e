// avr-gcc's assembly as functions made of steps. Whatever is not known to be safe to move stays where it is.

/**
 * "free" does the same anywhere. "stack" needs the stack pointer as it is, "call" too, as arguments may lie on the
 * stack. "exit" leaves the function, and "fixed" cannot move.
 */
export type Role = "free" | "stack" | "call" | "exit" | "fixed";

export interface Step {
  text: string;
  role: Role;
  /** Before the linker shortens anything. */
  bytes: number;
  /** The routine that a `call` or `jmp` goes to. */
  target?: string;
  /** In inline assembly, or passed over by a skip or a branch by distance: it must stay just as it is. */
  pinned?: boolean;
}

export interface Routine {
  name: string;
  steps: Step[];
  /** Marked HDS_HOT: nothing is taken out of it. */
  hot: boolean;
  /** It has no last jump, and runs on into the routine after it. */
  fallsThrough?: boolean;
}

export interface Listing {
  /** All that lies outside functions. */
  data: string[];
  routines: Routine[];
}

const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const FREE = words(`adc add adiw and andi asr bld bst cbr clc clr clt com cp cpc cpi dec eor inc ld ldd ldi lds lpm lsl
  lsr mov movw mul muls mulsu neg or ori rol ror sbc sbci sbiw sbr sec ser set st std sts sub subi swap tst`);
const SKIPS = words("cpse sbrc sbrs sbic sbis");
const LONG = words("call jmp lds sts");
const TIGHT_LOOP_STEPS = 10;
const CODE_SECTION = /^\.(?:section )?\.?text\b(\.hot)?/;
/** Such as `.+2` or `1f`. */
const RELATIVE_PLACE = /[ ,(](\.([+-]\d+)?|\d+[bf])(\)|$)/;

const BRANCH_PAIRS = ["breq brne", "brlo brsh", "brcs brcc", "brlt brge", "brmi brpl"].map((pair) => pair.split(" "));
export const OPPOSITE = new Map(BRANCH_PAIRS.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));

export const labelOf = ({ text }: Step): string | undefined => (text.endsWith(":") ? text.slice(0, -1) : undefined);

export function transfer(instruction: "call" | "jmp", target: string, role: Role): Step {
  return { text: `${instruction} ${target}`, role, bytes: 4, target };
}

function roleOf(mnemonic: string, text: string): Role {
  if (RELATIVE_PLACE.test(text)) return "fixed";
  if (FREE.has(mnemonic)) return "free";
  if (mnemonic === "push" || mnemonic === "pop" || /^in r\d+,__SP_[LH]__$/.test(text)) return "stack";
  if (mnemonic === "call") return "call";
  return ["ret", "jmp", "ijmp"].includes(mnemonic) ? "exit" : "fixed";
}

export function stepOf(text: string): Step {
  const [mnemonic, operand] = text.split(" ");
  if (!/^[a-z]+$/.test(mnemonic)) return { text, role: "fixed", bytes: 0 };
  const target = mnemonic === "call" || mnemonic === "jmp" ? operand : undefined;
  return { text, role: roleOf(mnemonic, text), bytes: LONG.has(mnemonic) ? 4 : 2, target };
}

/** GCC writes one operand in several ways, such as `lo8(4)` and `4`, or `root+4+1` and `root+5`. */
function usualSpelling(text: string): string {
  return text
    .replace(/,lo8\((-?\d+)\)$/, (_, number) => `,${number & 255}`)
    .replace(/\+(\d+)\+(\d+)(?=,|$)/, (_, first, second) => `+${Number(first) + Number(second)}`);
}

function pinSteps(steps: readonly Step[]): void {
  const jumpsBack = steps.some(({ text }) => / \.-\d+$/.test(text));
  let inline = false;
  let passedBytes = 0;
  for (const step of steps) {
    if (step.text.startsWith("/* #")) inline = step.text === "/* #APP */";
    if (jumpsBack || inline || passedBytes > 0) Object.assign(step, { role: "fixed", pinned: true });
    const distance = SKIPS.has(step.text.split(" ")[0]) ? 1 : Number(/ \.\+(\d+)$/.exec(step.text)?.[1] ?? 0);
    passedBytes = Math.max(passedBytes - step.bytes, distance);
  }
}

/** A call would slow a short loop without calls far more than it would shrink it. */
function keepTightLoops(steps: readonly Step[]): void {
  for (const [end, { text }] of steps.entries()) {
    const label = `${/^(?:br\w+|rjmp) (\.L\d+)$/.exec(text)?.[1]}:`;
    const recent = steps.slice(Math.max(0, end - TIGHT_LOOP_STEPS), end);
    const start = recent.findIndex((step) => step.text === label);
    const loop = start < 0 ? [] : recent.slice(start);
    if (loop.every(({ role }) => role !== "call" && role !== "exit")) for (const step of loop) step.role = "fixed";
  }
}

export function parseListing(assembly: string): Listing {
  const listing: Listing = { data: [], routines: [] };
  let routine: Routine | undefined;
  let hot = false;
  for (const line of assembly.split("\n")) {
    const text = line.trim().replace(/\s+/g, " ");
    const section = CODE_SECTION.exec(text);
    if (section) hot = section[1] !== undefined;
    const name = /^\.type (\S+), @function$/.exec(text)?.[1];
    if (name) {
      routine = { name, steps: [], hot };
      listing.routines.push(routine);
    } else if (!routine) {
      listing.data.push(line);
    } else if (text.startsWith(`.size ${routine.name},`)) {
      pinSteps(routine.steps);
      keepTightLoops(routine.steps);
      routine = undefined;
    } else if (text !== `${routine.name}:` && !/^(\/\* [^#]|\.L__stack_usage|$)/.test(text)) {
      routine.steps.push(stepOf(section ? ".text" : usualSpelling(text)));
    }
  }
  return listing;
}

export function printListing({ data, routines }: Listing): string {
  const code = routines.flatMap(({ name, steps }) => [
    `.type ${name}, @function`,
    `${name}:`,
    ...steps.map(({ text }) => text),
    `.size ${name}, .-${name}`,
  ]);
  return [...data, ".text", ...code, ""].join("\n");
}
