import { fileURLToPath } from "node:url";
import { findExamples } from "../../cli/web/examples.js";
import { buildImage } from "../../web/worker/builder.js";

export const EXAMPLES = findExamples(fileURLToPath(new URL("../../examples", import.meta.url)));

const unchanged = new Map<string, ReturnType<typeof buildExample>>();

/** The example as the page builds it, after any change to its text. */
export function builtExample(name: string, change?: (text: string) => string): ReturnType<typeof buildExample> {
  if (change) return buildExample(name, change);
  return (
    unchanged.get(name) ??
    unchanged
      .set(
        name,
        buildExample(name, (text) => text),
      )
      .get(name)
  );
}

async function buildExample(name: string, change: (text: string) => string) {
  const example = EXAMPLES.find((candidate) => candidate.name === name);
  const files = Object.entries(example.herd).map(([role, base64]) => [
    role,
    { name: role, blob: new Blob([Buffer.from(base64, "base64")]) },
  ]);
  const source = { ...example.source, text: change(example.source.text) };
  const { product, problem } = await buildImage({ source, herd: Object.fromEntries(files), settings: {} });
  if (!product) throw new Error(problem ?? `${name} has errors`);
  return { ...example, source, ...product };
}

export const lineOf = (text: string, part: string): number => text.slice(0, text.indexOf(part)).split("\n").length;
