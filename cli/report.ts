import { type Diagnostic, formatDiagnostic } from "../text/diagnostic.js";

export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) console.error(diagnostics.map(formatDiagnostic).join("\n"));
}
