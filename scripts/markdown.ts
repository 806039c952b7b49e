// For the generators of docs.
import { readFileSync } from "node:fs";

export const code = (text: string): string => `\`${text}\``;

export function table(headings: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

export const docsPage = (name: string): string => readFileSync(new URL(`../docs/${name}`, import.meta.url), "utf8");

/** Replaces what stands between `<!-- NAME -->` and `<!-- end -->` in a page that is otherwise written by hand. */
export function withTables(page: string, tables: Record<string, string>): string {
  return page.replace(
    /<!-- (\w+) -->\n.*?<!-- end -->/gs,
    (_, name: string) => `<!-- ${name} -->\n${tables[name]}\n<!-- end -->`,
  );
}
