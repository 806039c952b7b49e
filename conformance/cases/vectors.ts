// The scenarios that test each function and section against what the manual says, frozen as vectors.
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { loadImage } from "../../image/file.js";
import { ERASED } from "../../image/store/memory-eeprom.js";
import { openVolume } from "../../image/store/mount.js";
import { Player } from "../../vm/scenario/play.js";
import { Recorder, type Recording } from "../recording.js";
import { Memory } from "../specified/kit/memory.js";
import type { VectorLabel } from "../vectors.js";
import { ALL_CASES, FUNCTION_CASES } from "./index.js";
import { BERT, type Case, imageOf, stepsOf } from "./sample.js";

const numbers = (count: number, row: (number: number) => string): string =>
  Array.from({ length: count }, (_, at) => `${row(at)}\n`).join("");

/** What no function's own scenario reaches. These are built without the optimizer. */
const PLAIN_CASES: Record<string, Case> = {
  "a program without the optimizer's short forms": {
    actions: "Sorting(table.*)\nReadSeek(EID)\nPrint(P)",
    print: "begin_printout:P\n[r <AT>=[ex.count]/[ex.range];r]\nend_printout",
    screen: 'PrintText(0,0,2,"Kg")\nEditMaskedField(0,20,2,KG)',
    script: `tag ${BERT}\nexpect serial "08:00:00=3/3;"\ntype "7.5"\nkey enter\nexpect text "7.5"`,
  },
  "three-byte record numbers": {
    columns: "V;Z;1;1;1;$$$;;",
    rows: numbers(90, (at) => String(900 - 7 * at)),
    memory: EEPROM_BYTES,
    actions: "Sorting(V)\nReadNew(V)",
    screen: "PrintField(0,0,2,V)",
    script: 'tag 982 000000000500\nkey up long\nexpect text "501"',
  },
  "text as a base and low bits": {
    columns: "V;S;1;1;1;&&&&&&&&&&;;",
    rows: numbers(150, (at) => `FLOCK-A${100 + at}`),
    actions: "AddRec(table)\nIncPaste(V)",
    screen: "PrintField(0,0,2,V)",
    script: 'key read\nexpect text "FLOCK-A250"',
  },
};

/** Every vector must fit the board. What a scenario expects of a larger memory then no longer holds. */
function forTheBoard(example: Case): Case {
  if ((example.memory ?? 0) <= EEPROM_BYTES) return example;
  return { ...example, memory: EEPROM_BYTES, script: example.script.replace(/^\s*expect .*$/gm, "") };
}

export const functionCase = (name: string): Case => forTheBoard(FUNCTION_CASES[name]);

/** The room that dictionaries have left may hold anything, and erased bytes take no space in a vector. */
export function eepromOf(example: Case, optimize = true): Uint8Array {
  const eeprom = loadImage(imageOf(example, optimize));
  const volume = openVolume(eeprom);
  for (const { dictionaryAnchor, dictionary, limit, width } of volume.layout.fields) {
    if (dictionaryAnchor === 0) continue;
    const [entries] = new Memory(eeprom.bytes).anchor(dictionaryAnchor);
    eeprom.bytes.fill(ERASED, dictionary + entries * width, dictionary + (limit + 1) * width);
  }
  return eeprom.bytes;
}

function played(example: Case, optimize: boolean): Recording {
  const recorder = new Recorder(eepromOf(example, optimize));
  new Player(recorder.eeprom, { observe: recorder.observe }).play(stepsOf(example));
  return recorder.recording;
}

export function* scenarioVectors(): Generator<[VectorLabel, Recording]> {
  for (const [name, example] of Object.entries({ ...ALL_CASES, ...PLAIN_CASES })) {
    const area = example.actions === undefined ? "screen" : "instructions";
    const recording = played(forTheBoard(example), !(name in PLAIN_CASES));
    yield [{ name: name in FUNCTION_CASES ? `function ${name}` : name, area }, recording];
  }
}
