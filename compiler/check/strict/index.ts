// `--strict`: all that this toolchain accepts although the manual does not show it, so that HHR Manager may refuse it.
import type { LineKind } from "../../../grammar/lexer.js";
import type { Word } from "../../../grammar/tree.js";
import type { Scope } from "../scope.js";
import { checkCallForms } from "./calls.js";
import { checkDeclarations } from "./declarations.js";
import { checkSpacing } from "./spacing.js";
import { checkStructure } from "./structure.js";

export function checkStrictly(scope: Scope, lines: readonly Word[], kinds: ReadonlyMap<number, LineKind>): void {
  checkStructure(scope);
  checkSpacing(scope.reporter, lines, kinds);
  checkDeclarations(scope);
  checkCallForms(scope);
}
