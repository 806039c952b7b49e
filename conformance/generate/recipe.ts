// What fast-check generates and shrinks. Each number seeds one piece: a column, a call, a key line, a move of the user.
// Any list may lose any of its pieces, and the rest still unfolds into a valid program and session.
import fc from "fast-check";

const piece = fc.noShrink(fc.integer());
const pieces = (maxLength: number, minLength = 0): fc.Arbitrary<number[]> =>
  fc.array(piece, { minLength, maxLength, size: "max" });

function mostly<Value>(usual: fc.Arbitrary<Value>, weight: number, rare: fc.Arbitrary<Value>): fc.Arbitrary<Value> {
  return fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
}

const macro = fc.record({
  seed: piece,
  actions: mostly(pieces(7), 20, pieces(22)),
  screens: mostly(fc.array(pieces(9), { minLength: 1, maxLength: 2 }), 10, fc.array(pieces(5), { maxLength: 9 })),
});

const project = fc.record({
  seed: piece,
  table: mostly(pieces(12, 1), 30, pieces(45)),
  log: mostly(pieces(7), 30, pieces(45)),
  globals: pieces(8),
  messages: pieces(4),
  warnings: pieces(5),
  keyboard: mostly(pieces(1), 3, pieces(12)),
  printouts: fc.array(pieces(10), { maxLength: 2 }),
  sms: fc.array(pieces(8), { maxLength: 2 }),
  startScreen: pieces(4),
  macros: fc.array(macro, { minLength: 1, maxLength: 3 }),
  tableRows: mostly(fc.nat(12), 2, mostly(fc.nat(300), 15, fc.nat(2500))),
  logRows: mostly(fc.nat(20), 4, fc.nat(300)),
});

const session = fc.record({ damage: mostly(fc.constant<number[]>([]), 2, pieces(3)), moves: pieces(50) });

/** fast-check shrinks in the order of the keys, and a shorter session makes all later attempts cheaper. */
export const ARBITRARIES = { project, session, recipe: fc.record({ session, project }) };

type ValueOf<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
export type MacroRecipe = ValueOf<typeof macro>;
export type ProjectRecipe = ValueOf<typeof project>;
export type SessionRecipe = ValueOf<typeof session>;
export type Recipe = ValueOf<typeof ARBITRARIES.recipe>;

export function sampled<Value>(arbitrary: fc.Arbitrary<Value>, seed: number): Value {
  return fc.sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0];
}
