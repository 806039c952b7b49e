import { ImageFault } from "../../image/fault.js";
import { invalidProgram } from "../../image/program/cursor.js";
import { decodeInstruction } from "../../image/program/instruction.js";
import { OPCODES } from "../../image/program/opcodes.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { NO_COLUMN, StoreFull } from "../../image/store/api.js";
import { PATTERNS } from "../io/signals.js";
import { ASKING_HANDLERS } from "./asking.js";
import { DEVICE_HANDLERS } from "./devices.js";
import { DRAWING_HANDLERS } from "./drawing.js";
import { endLoop, RECORD_HANDLERS, storeField } from "./records.js";
import { type Handlers, NOWHERE, type Run } from "./run.js";
import { TEXT_HANDLERS } from "./text.js";

export const MAX_CALL_DEPTH = 8;
/** Instructions that one event may run: these, so many for each byte of the program, and its allowance for each record. */
export const BUDGET = { base: 1024, perProgramByte: 32 };

function taken(run: Run, mode: string): boolean {
  return mode === "always" || run.flag === (mode === "if");
}

const HANDLERS: Required<Handlers> = {
  RETURN(run, { mode }) {
    if (taken(run, mode)) run.pc = run.stack.pop() ?? NOWHERE;
  },
  CALL(run, { numbers: [address] }) {
    if (run.stack.length === MAX_CALL_DEPTH) throw invalidProgram("its calls go too deep");
    run.stack.push(run.pc);
    run.pc = address;
  },
  JUMP(run, { mode, numbers: [address] }) {
    if (taken(run, mode)) run.pc = address;
  },
  ABORT: (run) => run.abort(),
  ...TEXT_HANDLERS,
  ...RECORD_HANDLERS,
  ...DEVICE_HANDLERS,
  ...DRAWING_HANDLERS,
  ...ASKING_HANDLERS,
};

function interpret(run: Run): void {
  const { program, store, lcd, trace } = run.vm;
  const records = store.count(TABLE) + store.count(LOG);
  let budget = BUDGET.base + BUDGET.perProgramByte * program.bytes.length + program.recordAllowance * records;
  while (run.pc !== NOWHERE && !run.dialog) {
    if (budget-- === 0) throw new ImageFault("budget", "the image's program runs without end");
    const instruction = decodeInstruction(program, run.pc);
    const { during } = OPCODES[instruction.name];
    if (during !== "any" && during !== run.during)
      throw invalidProgram(`${instruction.name} cannot run while ${run.during}`);
    if (run.during === "acting") run.vm.records.knownPlace = 0;
    trace?.(instruction, run.pc);
    lcd.address = run.pc;
    run.pc = instruction.next;
    HANDLERS[instruction.name](run, instruction);
  }
  lcd.address = undefined;
}

/** Runs on until the run ends or waits, and commits what it has done. A full memory undoes that instead. */
export function proceed(run: Run): void {
  const { notices, signals, lines, texts, records } = run.vm;
  try {
    if (run.entryColumn !== NO_COLUMN && !run.dialog) storeField(run, run.entryColumn, true);
    interpret(run);
    endLoop(run);
    run.commit();
  } catch (error) {
    if (!(error instanceof StoreFull)) throw error;
    run.abort();
    // What the run has said so far, such as that it is creating a record, is no longer true.
    notices.clear();
    signals.play(PATTERNS.noTag);
    notices.warn("w_NOT_FREE_MEMORY");
  }
  if (run.missed) records.leaveAll();
  run.missed = false;
  if (run.borrowedLine) lines.applySettings(texts);
  run.borrowedLine = false;
}
