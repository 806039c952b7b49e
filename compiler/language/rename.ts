import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import type { Analysis, Edit } from "./analysis.js";
import type { Occurrence } from "./occurrences.js";

/** Records store a global's number, so a new number would change what they mean. */
export function refuseFixedName({ kind }: Occurrence): void {
  if (kind === "global") throw new InputError("A global cannot be renamed, because records store its number.");
}

/** Which occurrences name the same thing, as the place of the first in each one's group. */
function grouping(occurrences: readonly Occurrence[]): string {
  const firsts = new Map<string, number>();
  return occurrences.map(({ id }, at) => firsts.get(id) ?? firsts.set(id, at).get(id)).join();
}

/**
 * The edits that rename a thing everywhere. Throws `InputError` if the program would gain an error, or if some word
 * would name another thing than before. So the checker's rules for names are not repeated here.
 */
export function rename(analysis: Analysis, target: Occurrence, wanted: string): Edit[] {
  refuseFixedName(target);
  const text = wanted.trim().normalize("NFC");
  const refusal = (cause: string): InputError => new InputError(`${target.text} cannot become "${text}": ${cause}.`);
  if (!/^[^\r\n]+$/.test(text)) throw refusal("a name is one line, and is not empty");
  if (target.kind === "menu" && !/^M\d+$/.test(text)) throw refusal("a menu line is named M and a number");
  const own = analysis.occurrences.filter(({ id }) => id === target.id);
  const edits = own.map(({ line, column, text: { length } }) => ({ line, column, length, text }));
  const after = analysis.edited(edits);
  const errorsOf = ({ diagnostics }: Analysis): Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === "error");
  const known = new Set(errorsOf(analysis).map(({ code, line }) => `${code}:${line}`));
  const error = errorsOf(after).find(({ code, line }) => !known.has(`${code}:${line}`));
  if (error) throw refusal(error.message);
  // A use that named nothing may come to name this, which is no harm.
  const hasNewUses = after.occurrences.length > analysis.occurrences.length;
  if (!hasNewUses && grouping(after.occurrences) !== grouping(analysis.occurrences))
    throw refusal("some of its uses would then name something else");
  return edits;
}
