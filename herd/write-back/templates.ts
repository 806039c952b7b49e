// Learns how a file spells a column from the cells that it already has. A template is a sequence of fixed texts and
// parts of the value: `25/3/24` for 2024-03-25 is day, "/", month without a zero, "/", short year.

/** The values that one cell of a file stands for: usually one, but two for a date with a time. */
export type Values = readonly string[];

export interface Part {
  /** What it says of the values, such as the month. A template says each thing once. */
  roles: readonly string[];
  render(values: Values): string;
}

export type Template = readonly (Part | string)[];

export interface Example {
  text: string;
  values: Values;
}

const MOST_TEMPLATES = 64;
const MOST_STEPS = 20_000;
const MOST_EXAMPLES_PARSED = 4;

export const rendered = (template: Template, values: Values): string =>
  template.map((item) => (typeof item === "string" ? item : item.render(values))).join("");

/** Digits after the value belong to that row alone, as a time does that no column keeps. A time zone stays. */
const withoutDigits = (text: string): string => text.replace(/(?<![+-][\d:]*)\d/g, "0");

/** The templates that give the example's text, with those first that use the earlier parts. */
function templatesOf({ text, values }: Example, parts: readonly Part[]): Template[] {
  const roleCount = new Set(parts.flatMap(({ roles }) => roles)).size;
  const texts = parts.map((part) => part.render(values));
  const found: Template[] = [];
  let steps = 0;
  const extend = (at: number, template: Template, said: readonly string[]): void => {
    if (found.length === MOST_TEMPLATES || steps++ > MOST_STEPS) return;
    for (const [index, part] of parts.entries()) {
      const isNew = !template.includes(part) && !part.roles.some((role) => said.includes(role));
      if (isNew && texts[index] !== "" && text.startsWith(texts[index], at))
        extend(at + texts[index].length, [...template, part], [...said, ...part.roles]);
    }
    const isComplete = said.length === roleCount;
    if (isComplete && !/\D/.test(text[at] ?? "")) found.push([...template, withoutDigits(text).slice(at)]);
    else if (at < text.length && !/[1-9]/.test(text[at])) extend(at + 1, [...template, text[at]], said);
  };
  extend(0, [], []);
  return found;
}

/** 2 for the example's very text, and 1 if only its digits differ. */
function likeness(template: Template, { text, values }: Example): number {
  const own = rendered(template, values);
  return own === text ? 2 : Number(own.replace(/\d/g, "0") === text.replace(/\d/g, "0"));
}

/** The templates that the examples show, with the one first that fits the most of them. */
export function learnTemplates(examples: readonly Example[], parts: readonly Part[]): Template[] {
  const scored: { template: Template; score: number }[] = [];
  let unexplained = examples;
  for (let parsed = 0; parsed < MOST_EXAMPLES_PARSED && unexplained.length > 0; parsed++) {
    for (const template of templatesOf(unexplained[0], parts))
      scored.push({ template, score: examples.reduce((sum, example) => sum + likeness(template, example), 0) });
    scored.sort((a, b) => b.score - a.score);
    unexplained = unexplained.slice(1).filter((example) => !scored[0] || likeness(scored[0].template, example) < 2);
  }
  return scored.map(({ template }) => template);
}
