import { printable } from "../../text/diagnostic.js";

/** For warnings that have no place in a file. */
export function reportWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(printable(`hds: warning: ${warning}`));
}
