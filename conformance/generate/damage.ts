// Damages an EEPROM. Most ways repair the checksums afterwards, to get past them to the verifier and the interpreter.
import { allInstructions } from "../../image/program/instruction.js";
import { OP_NAMES, OPCODES, type Opcode, type OpName } from "../../image/program/opcodes.js";
import { Program } from "../../image/program/program.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { putNumber } from "../../image/store/bytes.js";
import { CRC16_START, crc16, crc32 } from "../../image/store/checksum.js";
import { ANCHOR_BYTES, FIRST_ROOT_START, HEADER, ROOT, TABLES_START } from "../../image/store/format.js";
import { type Header, parseHeader } from "../../image/store/header.js";
import { ERASED } from "../../image/store/memory-eeprom.js";
import { decodeRoot } from "../../image/store/root.js";
import { firstByte, inventedCode } from "./instructions.js";
import { Random } from "./random.js";

export function sealHeader(bytes: Uint8Array): void {
  putNumber(bytes, HEADER.crc, 4, crc32(0, bytes, 0, HEADER.crc));
}

export function sealProgram(bytes: Uint8Array, { programStart, programLength }: Header): void {
  putNumber(bytes, HEADER.staticCrc, 4, crc32(0, bytes, TABLES_START, programStart + programLength));
  sealHeader(bytes);
}

class Spoiler {
  readonly bytes: Uint8Array;
  private readonly header: Header;
  private readonly usedEnd: number;
  private readonly codeStart: number;
  private readonly instructions: { name: OpName; start: number; end: number }[];
  private random = new Random(0);

  constructor(valid: Uint8Array) {
    this.bytes = valid.slice();
    this.header = parseHeader(valid);
    this.usedEnd = decodeRoot(valid.subarray(FIRST_ROOT_START)).untouched * PAGE_BYTES;
    const { programStart, programLength } = this.header;
    const program = new Program(valid.subarray(programStart, programStart + programLength));
    this.codeStart = programStart + program.section("code").at;
    this.instructions = Array.from(allInstructions(program), ([address, { name, next }]) => ({
      name,
      start: this.codeStart + address,
      end: this.codeStart + next,
    }));
  }

  spoil(seed: number): void {
    const { bytes, header } = this;
    const random = new Random(seed);
    this.random = random;
    const sealed = (change: () => void) => (): void => {
      change();
      sealProgram(bytes, header);
    };
    random.weighted<() => void>([
      [12, sealed(() => this.repeat(() => this.invent()))],
      [8, sealed(() => this.repeat(() => this.swapOpcode()))],
      [6, sealed(() => this.repeat(() => this.changeOperand()))],
      [4, sealed(() => this.repeat(() => this.copyInstruction()))],
      [1, sealed(() => this.loopBack())],
      [1, sealed(() => this.change(this.codeStart, header.programStart + header.programLength))],
      [6, sealed(() => this.change(header.programStart, this.codeStart))],
      [2, sealed(() => this.change(TABLES_START, header.programStart))],
      [2, () => this.changeSealed(header.variablesStart, header.dictionariesStart)],
      [1, () => this.changeAnchor()],
      [1, () => this.changeRoot()],
      [2, () => this.changeHeader()],
      [1, () => this.change(0, header.poolStart * PAGE_BYTES)],
      [3, () => this.change(header.poolStart * PAGE_BYTES, this.usedEnd + 1)],
      [1, () => bytes.fill(random.pick([0, ERASED]), random.percent(50) ? 0 : random.below(this.usedEnd))],
    ])();
  }

  private repeat(change: () => void): void {
    for (let left = this.random.between(1, 6); left > 0; left--) change();
  }

  private change(start: number, end: number): void {
    const { random, bytes } = this;
    const at = start + random.below(end - start);
    const old = bytes[at];
    bytes[at] = random.pick([
      old ^ (1 << random.below(8)),
      old + 1,
      old - 1,
      old + 1,
      random.below(8),
      random.edgy(0, 255),
    ]);
  }

  /** The block starts with its CRC-16. */
  private changeSealed(start: number, end: number): void {
    this.change(start + 2, end);
    putNumber(this.bytes, start, 2, crc16(CRC16_START, this.bytes, start + 2, end));
  }

  private changeAnchor(): void {
    const start = this.header.anchorsStart + this.random.below(this.header.anchors) * ANCHOR_BYTES;
    this.changeSealed(start, start + ANCHOR_BYTES);
  }

  private changeRoot(): void {
    const end = FIRST_ROOT_START + ROOT.crc;
    this.change(FIRST_ROOT_START, end);
    putNumber(this.bytes, end, 4, crc32(0, this.bytes, FIRST_ROOT_START, end));
  }

  private changeHeader(): void {
    const { random, bytes } = this;
    if (random.percent(50)) this.change(HEADER.version, HEADER.staticCrc);
    else bytes[random.pick([HEADER.version, HEADER.poolEnd + 1])] += 8;
    sealHeader(bytes);
  }

  /** To one with the same operands that may run in the same places, so that the program is still well formed. */
  private swapOpcode(): void {
    const { name, start } = this.random.pick(this.instructions);
    const { operands, during }: Opcode = OPCODES[name];
    const anywhere = this.random.percent(10);
    const alike = OP_NAMES.filter(
      (other) =>
        OPCODES[other].operands.join() === operands.join() &&
        (anywhere || [during, "any"].includes(OPCODES[other].during)),
    );
    const other = this.random.pick(alike);
    this.bytes[start] = firstByte(other, this.random.below(OPCODES[other].modes.length));
  }

  /** Overwrites a few instructions with others that no compiler would put there. */
  private invent(): void {
    const { random, instructions, header } = this;
    const first = random.below(instructions.length);
    const run = instructions.slice(first, first + random.between(1, 5));
    const last = run.findIndex(({ name }) => name === "RETURN");
    const span = last < 0 ? run : run.slice(0, last);
    const places = span.map(({ name }) => OPCODES[name].during).filter((during) => during !== "any");
    if (places.length === 0) return;
    const { start } = span[0];
    const columns = header.columnCounts[0] + header.columnCounts[1];
    const address = random.pick(instructions).start - this.codeStart;
    this.bytes.set(
      inventedCode(random, span[span.length - 1].end - start, { during: places[0], columns, address }),
      start,
    );
  }

  private changeOperand(): void {
    const { start, end } = this.random.pick(this.instructions);
    if (end > start + 1) this.change(start + 1, end);
  }

  private copyInstruction(): void {
    const { start, end } = this.random.pick(this.instructions);
    const model = this.random.pick(this.instructions.filter((other) => other.end - other.start === end - start));
    this.bytes.copyWithin(start, model.start, model.end);
  }

  private loopBack(): void {
    const jumpBytes = 2;
    const place = this.random.pick(this.instructions.filter(({ start, end }) => end - start === jumpBytes));
    if (place) this.bytes.set([firstByte("JUMP", 0), 1], place.start);
  }
}

export function spoiled(valid: Uint8Array, seeds: readonly number[]): Uint8Array {
  if (seeds.length === 0) return valid;
  const spoiler = new Spoiler(valid);
  for (const seed of seeds) spoiler.spoil(seed);
  return spoiler.bytes;
}
