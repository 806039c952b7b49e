import { readdirSync } from "node:fs";

interface Generator {
  /** File contents by their path from the project's root. */
  generate(): Promise<Record<string, string>>;
}

const FOLDER = new URL("generators/", import.meta.url);

export function generatorNames(): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length))
    .sort();
}

export async function generatedFiles(name: string): Promise<Record<string, string>> {
  const generator = (await import(new URL(`${name}.ts`, FOLDER).href)) as Generator;
  return generator.generate();
}
