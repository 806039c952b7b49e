import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { type Action, FORMS, RAW_BYTES, StepError } from "./steps.js";

export const MAX_SCENARIO_BYTES = 16_000_000;
const MAX_LINE_LENGTH = 10_000;
const MOST_ERRORS = 100;
const ESCAPES: Record<string, string> = { r: "\r", n: "\n", t: "\t", '"': '"', "\\": "\\" };

export interface Step {
  action: Action;
  file: string;
  line: number;
  source: string;
}

export function stepDiagnostic(
  { file, line, source }: Omit<Step, "action">,
  code: string,
  error: StepError,
): Diagnostic {
  const { message, suggestion } = error;
  return {
    severity: "error",
    code,
    file,
    line,
    column: source.search(/\S/) + 1,
    length: source.trim().length,
    message,
    source,
    suggestion,
  };
}

function unescaped(body: string): string {
  return body.replace(/\\(x[0-9A-Fa-f]{2}|.)/g, (written, name: string) => {
    if (name.length === 3) return String.fromCharCode(RAW_BYTES + Number.parseInt(name.slice(1), 16));
    if (name in ESCAPES) return ESCAPES[name];
    throw new StepError(`there is no escape ${written}`, 'strings take \\r, \\n, \\t, \\", \\\\ and \\xNN');
  });
}

function parseLine(source: string): Action | undefined {
  if (source.length > MAX_LINE_LENGTH) throw new StepError(`the line is longer than ${MAX_LINE_LENGTH} characters`);
  const words: string[] = [];
  const strings: string[] = [];
  for (const [token, body] of source.matchAll(/"((?:[^"\\]|\\.)*)"|[^\s"#]+|#.*|"/g)) {
    if (token === '"') throw new StepError("the string has no end", 'add the closing "');
    if (body !== undefined) strings.push(unescaped(body));
    else if (!token.startsWith("#")) words.push(token.toLowerCase());
  }
  if (words.length + strings.length === 0) return undefined;
  const [name = "", ...rest] = words;
  const form = FORMS.get(name);
  if (!form) throw new StepError(`there is no step "${name}"`, `the steps are ${[...FORMS.keys()].join(", ")}`);
  // Tags may be spelled with capitals that matter, as in `LA 982 …`.
  const spelled = name === "tag" || name === "present" ? rest.join(" ").toUpperCase() : rest.join(" ");
  const action = form.read({ words: spelled, strings });
  if (action) return action;
  throw new StepError(`this is not how ${name} is written`, `write ${form.example}`);
}

/** Throws `InputError` with every line that is wrong, before any step has run. */
export function parseScenario(text: string, file: string): Step[] {
  const steps: Step[] = [];
  const errors: Diagnostic[] = [];
  for (const [index, source] of text.split(/\r\n?|\n/).entries()) {
    const place = { file, line: index + 1, source };
    try {
      const action = parseLine(source);
      if (action) steps.push({ ...place, action });
    } catch (error) {
      if (!(error instanceof StepError)) throw error;
      if (errors.push(stepDiagnostic(place, "HDS901", error)) === MOST_ERRORS) break;
    }
  }
  if (errors.length > 0) throw new InputError(`${file} is not a valid scenario`, errors);
  return steps;
}
