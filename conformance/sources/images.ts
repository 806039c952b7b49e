// Images that no compiler builds: one for each way of being bad, and bytecode assembled here.
import { Label, op, Routine, routinesOf, type Step, type Unit } from "../../compiler/code.js";
import { assemble } from "../../compiler/emit/assemble.js";
import type { Fault } from "../../image/fault.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { packPlace } from "../../image/program/opcodes.js";
import { TABLE } from "../../image/schema/schema.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { FIRST_ROOT_START, HEADER } from "../../image/store/format.js";
import { type Header, parseHeader } from "../../image/store/header.js";
import { ERASED } from "../../image/store/memory-eeprom.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { LOADER_KEY } from "../../vm/loader.js";
import { Key } from "../../vm/port.js";
import { imageOf } from "../cases/sample.js";
import { sealHeader } from "../generate/damage.js";
import { type Recording, record } from "../recording.js";
import { projectWithCode } from "./raw-code.js";

const press = (key: number): ReaderEvent => ({ kind: "key", key, long: false });
/** Into a macro, to run its routine for Read; and from a fault into the loader and out again. */
const EVENTS: ReaderEvent[] = [
  { kind: "power" },
  ...[Key.enter, Key.read, Key.enter].map(press),
  { kind: "wait", milliseconds: 600 },
  ...[LOADER_KEY, Key.back].map(press),
];

const withCode = (code: readonly number[]): Uint8Array => loadImage(packImage(projectWithCode(code))).bytes;

/** One macro, which shows the current record's place and runs these steps on Read. */
function onRead(steps: Step[]): Uint8Array {
  const screen = new Routine([op("COUNT place", TABLE), op("DRAW", packPlace(0, 0, 2)), op("RULE", 20)]);
  const start = new Routine([op("ON", "screen", screen), op("ON", "readKey", new Routine(steps))]);
  const routines = routinesOf({ entryPoints: { start, menu: start, tag: start }, unreached: [] as Routine[] } as Unit);
  return withCode(assemble([...routines.keys()], { shortOperands: true, shareStrings: false }).code.bytes);
}

function spoiled(spoil: (eeprom: Uint8Array, header: Header) => unknown): Uint8Array {
  const eeprom = loadImage(imageOf({ screen: "PrintField(0,0,2,VID)", script: "" })).bytes;
  spoil(eeprom, parseHeader(eeprom));
  return eeprom;
}

function withHeaderByte(at: number, added: number): Uint8Array {
  return spoiled((eeprom) => {
    eeprom[at] += added;
    sealHeader(eeprom);
  });
}

function badImages(): Record<Fault, Record<string, Uint8Array>> {
  const again = new Label();
  const itself = new Routine([]);
  itself.steps.unshift(op("CALL", itself));
  return {
    blank: {
      erased: spoiled((eeprom) => eeprom.fill(ERASED)),
      zeros: spoiled((eeprom) => eeprom.fill(0, 0, PAGE_BYTES)),
    },
    truncated: { "built for a larger memory": withHeaderByte(HEADER.poolEnd + 1, 16) },
    newer: { "the next format": withHeaderByte(HEADER.version, 1) },
    damaged: {
      "the header": spoiled((eeprom) => eeprom[HEADER.anchors]++),
      "the root": spoiled((eeprom) => eeprom[FIRST_ROOT_START]++),
      "the program": spoiled((eeprom, header) => eeprom[header.programStart]++),
      "an anchor": spoiled((eeprom, header) => eeprom[header.anchorsStart]++),
      "a record": spoiled((eeprom, header) => eeprom[header.poolStart * PAGE_BYTES]++),
    },
    invalid: {
      "a size in the header": withHeaderByte(HEADER.tableColumns, 100),
      "no such instruction": withCode([ERASED]),
      "a column that is not there": onRead([op("FIELD plain", 99)]),
      "drawing while acting": onRead([op("RULE", 0)]),
      "calls too deep": onRead([op("CALL", itself)]),
    },
    budget: { "an endless loop": onRead([again, op("JUMP always", again)]) },
  };
}

export function imageVectors(): [name: string, Recording][] {
  const bad = Object.entries(badImages()).flatMap(([fault, images]) =>
    Object.entries(images).map(([what, eeprom]) => [`fault ${fault}: ${what}`, eeprom] as const),
  );
  const unused = [op("MOVE first", TABLE), op("ITEM", "Item", new Routine([])), op("MOVE none", TABLE)];
  const images = [...bad, ["instructions that the compiler never runs", onRead(unused)] as const];
  return images.map(([name, eeprom]) => [name, record(eeprom, EVENTS)]);
}
