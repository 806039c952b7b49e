// The language reference: docs/functions.md, docs/diagnostics.md and the tables of docs/language.md.
import { ACTIONS } from "../../compiler/catalogue/actions.js";
import { DISPLAY } from "../../compiler/catalogue/display.js";
import { EXPRESSIONS } from "../../compiler/catalogue/expressions.js";
import { FIELDS } from "../../compiler/catalogue/fields.js";
import { ICONS } from "../../compiler/catalogue/icons.js";
import {
  CATALOGUE,
  FUNCTION_NAMES,
  type FunctionName,
  type Parameter,
  signature,
} from "../../compiler/catalogue/index.js";
import { SETTINGS } from "../../compiler/catalogue/settings.js";
import { ANY } from "../../compiler/catalogue/spec.js";
import { TEXT_ONLY_WARNINGS } from "../../compiler/check/entries.js";
import { KEY_MODES } from "../../compiler/check/keyboard.js";
import { COUNTS, LENGTHS } from "../../compiler/check/limits.js";
import { RULES } from "../../compiler/check/rules.js";
import { TABLE_NAMES } from "../../compiler/check/scope.js";
import { oneOf, SYNTAX_RULES } from "../../grammar/reporter.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { code, docsPage, table, withTables } from "../markdown.js";
import { SAMPLE_DECLARATIONS } from "../sample-program.js";

const GROUPS = {
  "Screen: showing": DISPLAY,
  "Screen: fields": FIELDS,
  "Screen: icons and deleting": ICONS,
  "Screen: settings": SETTINGS,
  "Control and action areas": ACTIONS,
  Expressions: EXPRESSIONS,
};

function columnNote(parameter: Parameter): string[] {
  if (parameter.kind !== "column") return [];
  const demands = [
    parameter.types.length < ANY.length && `is of type ${oneOf(parameter.types)}`,
    parameter.table !== undefined && `is in ${TABLE_NAMES[parameter.table]}`,
    parameter.orLastTag && "may be `#`",
    parameter.orTable && "may be `*`, `table.*` or `log.*`",
  ].filter(Boolean);
  return demands.length > 0 ? [`${code(parameter.name)} ${demands.join(", or ")}.`] : [];
}

function functionRow(name: FunctionName): string[] {
  const spec = CATALOGUE[name];
  const notes = [
    spec.area === "control" && "Control area.",
    spec.special && "**Special.**",
    spec.declaration && "**Declaration.**",
    spec.meaning,
    ...spec.parameters.flatMap(columnNote),
    spec.needs === "Join" && "Needs a Join.",
    spec.onlyInPrintExp && "Allowed only in PrintExp.",
    spec.onStartScreen && "Also allowed on the start screen.",
    spec.synonyms && `Also spelt ${oneOf(spec.synonyms.map(code))}.`,
  ];
  return [code(signature(name)), notes.filter(Boolean).join(" "), code(spec.example), spec.basis];
}

function numberRows(): string[][] {
  const numbers = FUNCTION_NAMES.flatMap((name) => CATALOGUE[name].parameters).filter(
    (parameter) => parameter.kind === "number",
  );
  return [...new Map(numbers.map(({ name, min, max }) => [code(name), `${min} to ${max}`]))];
}

function functionsPage(): string {
  const groups = Object.entries(GROUPS).map(([title, specs]) => {
    const rows = FUNCTION_NAMES.filter((name) => name in specs).map(functionRow);
    return `## ${title}\n\n${table(["Function", "Meaning", "Example", "Basis"], rows)}`;
  });
  return `# Functions

This page lists all ${FUNCTION_NAMES.length} functions. [The language](language.md) explains where they go and when they run.
\`npm run generate\` writes this page from \`compiler/catalogue/\`.

The basis is **stated** if BioControl's manual describes the behaviour. It is **inferred** if the manual gives at most a
name and one line, so an HHR 3000 may behave differently. A **special** function runs its macro's control and action
areas. A **declaration** applies to the whole macro, wherever it is in the action area.

${groups.join("\n\n")}

## Parameters

Parameters in square brackets may be left out, or left empty.

${table(
  ["Parameter", "Takes"],
  [
    ...numberRows(),
    ["`column`", "`NAME`, `table.NAME` or `log.NAME`"],
    ["`db`", "`table` or `log`"],
    ["`global`", "A declared global's number, or `FILTER`"],
    ["`text`", "Text in quotation marks"],
    ["`expression`", "One of the expressions, text in quotation marks, or `#` for the tag last read"],
    ["`mask`", "A [mask](language.md#masks); quote one that has parentheses"],
    ["`printout`, `sms`", "A name from the PRINT or the GSM section"],
  ],
)}

\`oper_el\` says where the cursor goes afterwards: 0 leaves it, 1 moves it to the previous field or icon, and 2 to the next.

## The program around the examples

The tests compile each example in a macro that has a Join and a Copy, under these declarations.

\`\`\`
${SAMPLE_DECLARATIONS}
\`\`\`
`;
}

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

function languageTables(): Record<string, string> {
  const lengths = Object.values(LENGTHS).map(({ of, most }) => [`Characters in ${of}`, most]);
  const counts = Object.values(COUNTS).map(({ of, most }) => [capitalized(of), most]);
  const keys = KEY_MODES.map(({ name, events }) => {
    const listed = [...events].map(
      ([event, flags]) => code(event) + (flags.length > 0 ? ` (${flags.map(code).join(", ")})` : ""),
    );
    return [name, listed.join(", ")];
  });
  const warnings = Object.entries(WARNING_TEXTS).map(([name, text]) => [
    code(name) + (TEXT_ONLY_WARNINGS.has(name) ? " †" : ""),
    text,
  ]);
  return {
    limits: table(["What", "At most"], [...counts, ...lengths]),
    keys: table(["Mode", "Events (and their flags)"], keys),
    warnings: table(["Name", "Standard text"], warnings),
  };
}

export async function generate(): Promise<Record<string, string>> {
  const rules = Object.values({ ...SYNTAX_RULES, ...RULES }).map((rule) => [rule.code, rule.severity, rule.summary]);
  return {
    "docs/functions.md": functionsPage(),
    "docs/language.md": withTables(docsPage("language.md"), languageTables()),
    "docs/diagnostics.md": withTables(docsPage("diagnostics.md"), { codes: table(["Code", "Kind", "Meaning"], rules) }),
  };
}
