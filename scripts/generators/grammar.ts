// Compiles grammar/hds.ne with nearley's own compiler, and writes the rules as strict TypeScript.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import nearley from "nearley";

interface CompiledRule {
  name: string;
  symbols: (string | { token: string })[];
  postprocess?: string | { builtin: string };
}

const require = createRequire(import.meta.url);
const compile = require("nearley/lib/compile.js") as (tree: unknown, options: object) => { rules: CompiledRule[] };
const grammarOfGrammars = require("nearley/lib/nearley-language-bootstrapped.js") as nearley.CompiledRules;

/** What nearley's `:?`, `:*` and `:+` expand to. */
const BUILTINS: Record<string, string> = { id: "first", nuller: "nothing", arrpush: "append" };

function ruleSource({ name, symbols, postprocess = "all" }: CompiledRule): string {
  const list = symbols.map((symbol) => (typeof symbol === "string" ? `"${symbol}"` : `{ type: "${symbol.token}" }`));
  const builder = typeof postprocess === "string" ? postprocess.trim() : postprocess.builtin;
  return `  { name: "${name}", symbols: [${list.join(", ")}], postprocess: nodes.${BUILTINS[builder] ?? builder} },\n`;
}

export async function generate(): Promise<Record<string, string>> {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(grammarOfGrammars));
  parser.feed(readFileSync(new URL("../../grammar/hds.ne", import.meta.url), "utf8"));
  const rules = compile(parser.results[0], {}).rules.map(ruleSource).join("");
  const heading =
    '// Generated from hds.ne by `npm run generate`. Do not edit.\nimport * as nodes from "./nodes.js";\n';
  return { "grammar/hds.generated.ts": `${heading}\nexport const GRAMMAR_RULES = [\n${rules}];\n` };
}
