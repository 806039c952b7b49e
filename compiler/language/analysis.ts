// One version of a program's text, and all that is known of it. Each finding is worked out when it is first needed.
import type { Diagnostic } from "../../text/diagnostic.js";
import { type Checked, type CheckOptions, checkSource } from "../check/index.js";
import { type Names, namesOf } from "./names.js";
import { type Occurrence, occurrencesIn } from "./occurrences.js";
import { programLines } from "./outline.js";
import { type Node, structureOf } from "./structure.js";

/** Replaces characters of one line, and may add lines. `line` and `column` count from 1. */
export interface Edit {
  line: number;
  column: number;
  length: number;
  text: string;
}

export class Analysis {
  private checkResult?: Checked;
  private found?: Occurrence[];

  constructor(
    readonly lines: readonly string[],
    readonly options: CheckOptions,
  ) {}

  private get checked(): Checked {
    this.checkResult ??= checkSource(this.lines.join("\n"), this.options);
    return this.checkResult;
  }

  get diagnostics(): Diagnostic[] {
    return this.checked.diagnostics;
  }

  get names(): Names {
    return namesOf(this.checked.tree, this.checked.program);
  }

  get occurrences(): Occurrence[] {
    this.found ??= occurrencesIn(programLines(this.lines));
    return this.found;
  }

  get structure(): Node[] {
    return structureOf(programLines(this.lines));
  }

  /** @param edits In the order of their places. */
  edited(edits: readonly Edit[]): Analysis {
    const lines = [...this.lines];
    for (const { line, column, length, text } of edits.toReversed())
      lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(column - 1 + length);
    return new Analysis(lines.join("\n").split("\n"), this.options);
  }
}
