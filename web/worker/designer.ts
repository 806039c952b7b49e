// Answers each keystroke: the program's mistakes, the names that it declares, and the screen under the cursor.
import { type BuildOptions, type BuildSource, type Prepared, prepare } from "../../compiler/build.js";
import { type Checked, checkSource } from "../../compiler/check/index.js";
import { compile } from "../../compiler/compile.js";
import { type Names, namesOf } from "../../compiler/language/names.js";
import type { Program } from "../../compiler/model.js";
import type { SyntaxTree } from "../../grammar/tree.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { toByteText } from "../../image/program/cursor.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { type ClockTime, Key } from "../../vm/port.js";
import { drawPopup } from "../../vm/screen/popup.js";
import { Simulator } from "../../vm/simulation/simulator.js";
import { type Item, itemsOf } from "./items.js";
import { localTime } from "./recording.js";
import { unlessRefused } from "./refusal.js";
import { type Subject, subjectAt, withSubjectFirst } from "./subject.js";

const MOST_LISTED = 500;

/** The first records of the herd. Packing them all for each keystroke would be too slow. */
export type Sample = Pick<BuildOptions, "table" | "log" | "memory">;

export interface Preview {
  title: string;
  frame: Uint8Array;
  items: Item[];
  /** How many records of the table it was drawn with. */
  records: number;
}

export interface Design {
  diagnostics: Diagnostic[];
  errors: number;
  warnings: number;
  names: Names;
  /** With errors, it is drawn without the lines that have them, if that leaves a program. */
  preview?: Preview;
}

interface Analysis extends Omit<Design, "preview"> {
  source: BuildSource;
  tree: SyntaxTree;
  drawable: Checked;
}

function analyse(source: BuildSource): Analysis {
  const checked = checkSource(source.text, source);
  const { tree } = checked;
  const errors = checked.diagnostics.filter(({ severity }) => severity === "error");
  const warnings = checked.diagnostics.length - errors.length;
  const diagnostics = checked.diagnostics.slice(0, MOST_LISTED);
  const findings = { tree, diagnostics, errors: errors.length, warnings, names: namesOf(tree, checked.program) };
  if (checked.program || errors.length > MOST_LISTED) return { ...findings, source, drawable: checked };
  const wrong = new Set(errors.flatMap(({ file, line }) => (file === source.file ? [line] : [])));
  const lines = source.text.split("\n").map((line, at) => (wrong.has(at + 1) ? "" : line));
  const repaired = { ...source, text: lines.join("\n") };
  return { ...findings, source: repaired, drawable: checkSource(repaired.text, repaired) };
}

function imageOf({ project, chosen }: Prepared, program: Program): Uint8Array {
  const { bytes, variables, indexes, worstChange } = compile(program, chosen, false);
  return packImage({ ...project, program: bytes, variables, indexes, worstChange });
}

function draw(image: Uint8Array, program: Program, subject: Subject, time: ClockTime): Omit<Preview, "records"> {
  const simulator = new Simulator(loadImage(image).bytes);
  simulator.apply({ kind: "clock", time });
  simulator.apply({ kind: "power" });
  // One press leaves the start screen, and one opens the first item of the menu.
  for (const key of subject.node ? [Key.enter, Key.enter] : []) simulator.apply({ kind: "key", key, long: false });
  const application = simulator.reader?.application;
  if (!application) throw new InputError(simulator.reader?.failure?.message ?? "the program does not start");
  const { lcd, notices } = application.vm;
  // What a macro says as it opens would cover the screen.
  notices.clear();
  lcd.clear();
  if (subject.notice) drawPopup(lcd, [toByteText(simulator.charset.encode(subject.notice.text))]);
  else application.settle();
  const calls = subject.node ? (subject.extra?.screens[0] ?? []) : program.startScreen;
  return { title: subject.title, frame: lcd.frame, items: itemsOf(simulator.drawn, calls) };
}

const fingerprint = ({ table, log, memory }: Sample): string => [table?.bytes, log?.bytes, memory].join("|");

export class Designer {
  private sample: Sample = {};
  private analysed: { key: string; analysis: Analysis } | undefined;
  private loaded: { key: string; prepared: Prepared | undefined } | undefined;

  setSample(sample: Sample): void {
    // Each build gives a sample, and mostly the same one.
    if (fingerprint(sample) !== fingerprint(this.sample)) this.loaded = undefined;
    this.sample = sample;
  }

  design(source: BuildSource, line: number): Design {
    const key = JSON.stringify(source);
    if (this.analysed?.key !== key) this.analysed = { key, analysis: analyse(source) };
    const { analysis } = this.analysed;
    const { diagnostics, errors, warnings, names } = analysis;
    return { diagnostics, errors, warnings, names, preview: unlessRefused(() => this.preview(analysis, line)) };
  }

  /** The records are read again only when something that their bytes depend on has changed. */
  private prepared(source: BuildSource, program: Program, { characters }: Checked): Prepared | undefined {
    const text = [...characters.keys()].sort().join("");
    const declared = [program.globals, program.messages].map((map) => [...map.keys()]);
    const key = JSON.stringify([program.schema, source.codepage, declared, text.replace(/\p{ASCII}/gu, "")]);
    // A Chinese character set has only those ASCII characters that were in use.
    const charset = this.loaded?.prepared?.chosen.charset;
    if (this.loaded?.key !== key || !charset || charset.firstMissing(text) !== undefined) {
      const load = (sample: Sample): Prepared | undefined =>
        unlessRefused(() => prepare(source, { ...sample, skipBadRows: true, optimize: false }));
      this.loaded = { key, prepared: load(this.sample) ?? load({ memory: this.sample.memory }) };
    }
    return this.loaded.prepared;
  }

  private preview({ source, tree, drawable }: Analysis, line: number): Preview | undefined {
    const { program } = drawable;
    const prepared = program && this.prepared(source, program, drawable);
    if (!prepared) return undefined;
    const subject = subjectAt(tree, program, line);
    const image = imageOf(prepared, withSubjectFirst(program, subject));
    return { ...draw(image, program, subject, localTime()), records: prepared.project.tables[0].rows.length };
  }
}

export function startScreenOf(source: BuildSource): Uint8Array | undefined {
  return new Designer().design(source, 0).preview?.frame;
}
