// Short messages that come up over the page.
import { signal } from "@preact/signals";

const SHOWN_MS = 9000;
const MOST_SHOWN = 3;

export const notices = signal<string[]>([]);

export function dismiss(text: string): void {
  notices.value = notices.peek().filter((other) => other !== text);
}

export function warn(cause: unknown): void {
  const isOurs = cause instanceof Error && cause.name !== "InputError";
  const text =
    cause instanceof Error ? `${isOurs ? "Internal error, please report it: " : ""}${cause.message}` : `${cause}`;
  if (notices.peek().includes(text)) return;
  notices.value = [...notices.peek(), text].slice(-MOST_SHOWN);
  setTimeout(() => dismiss(text), SHOWN_MS);
}
