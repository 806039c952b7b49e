// Short messages and questions that come up over the page.
import { signal } from "@preact/signals";
import { InputError } from "../../text/diagnostic.js";
import type { Choice } from "../../text/reading.js";
import { pageMessage, pageSuggestion } from "../wording.js";

const SHOWN_MS = 9000;
const MOST_SHOWN = 3;

export const notices = signal<string[]>([]);

export function dismiss(text: string): void {
  notices.value = notices.peek().filter((other) => other !== text);
}

/** An error from a worker keeps its name and its message, but not its class. */
const BUILT_IN_ERROR = /^(?:Type|Range|Reference|Syntax)?Error$/;

export function describe(cause: unknown): string {
  if (!(cause instanceof Error)) return pageMessage(`${cause}`);
  const [first] = cause instanceof InputError ? cause.diagnostics : [];
  const parts = first && [
    `${first.file}, line ${first.line}`,
    pageMessage(first.message),
    pageSuggestion(first.suggestion),
  ];
  if (parts) return parts.filter(Boolean).join(": ");
  return `${BUILT_IN_ERROR.test(cause.name) ? "Internal error, please report it: " : ""}${pageMessage(cause.message)}`;
}

export function warn(cause: unknown): void {
  const text = describe(cause);
  if (notices.peek().includes(text)) return;
  notices.value = [...notices.peek(), text].slice(-MOST_SHOWN);
  setTimeout(() => dismiss(text), SHOWN_MS);
}

export interface Question {
  title: string;
  text: string;
  choices: readonly Choice[];
  answer(choice: Choice | undefined): void;
}

export const question = signal<Question | undefined>(undefined);

/** Undefined if the user closes the question. */
export function ask(asked: Omit<Question, "answer">): Promise<Choice | undefined> {
  return new Promise((resolve) => {
    const answer = (choice: Choice | undefined): void => {
      question.value = undefined;
      resolve(choice);
    };
    question.value = { ...asked, answer };
  });
}
