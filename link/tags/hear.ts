// Hears the tags on one open port. It needs nothing of Node, so the page uses it too.
import type { ByteStream } from "../ports.js";
import type { FrameFormat } from "./frames.js";
import { type Heard, TagRecogniser } from "./recogniser.js";

/** `silent` comes once, when a port that has just been opened sends nothing at all. */
export type ListenEvent = Heard | { kind: "opened" | "silent" | "lost" | "back" };

export interface ListenOptions {
  open(): Promise<ByteStream>;
  format?: FrameFormat;
  /** Ends the listening. An unfinished line is reported at that moment, and no event comes after it. */
  signal: AbortSignal;
  /** What it throws ends the listening, and is thrown on. */
  onEvent(event: ListenEvent): void;
}

/** Longer than the gaps that USB and Bluetooth leave inside a frame. */
const PAUSE_MS = 300;
/** After this, the rest of an unfinished line is not coming. */
const LINE_TIMEOUT_MS = 1500;
const SILENCE_MS = 4000;

export async function hearUntilClosed(
  port: ByteStream,
  greeting: "opened" | "back",
  { format, signal, onEvent }: Omit<ListenOptions, "open">,
): Promise<void> {
  // What comes back may be another reader, so nothing is kept from one connection to the next.
  const recogniser = new TagRecogniser(format);
  let isOver = signal.aborted;
  let failure: { error: unknown } | undefined;
  const close = (): void => void port.close();
  const report = (events: ListenEvent[]): void => {
    try {
      for (const event of events) if (!isOver && !failure) onEvent(event);
    } catch (error) {
      failure = { error };
      close();
    }
  };
  let timer = greeting === "opened" ? setTimeout(() => report([{ kind: "silent" }]), SILENCE_MS) : undefined;
  const stop = (): void => {
    report(recogniser.end());
    isOver = true;
    close();
  };
  signal.addEventListener("abort", stop);
  if (signal.aborted) close();
  report([{ kind: greeting }]);
  port.onData((bytes) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = setTimeout(() => report(recogniser.silence()), LINE_TIMEOUT_MS);
      report(recogniser.pause());
    }, PAUSE_MS);
    report(recogniser.push(bytes));
  });
  await port.closed;
  clearTimeout(timer);
  signal.removeEventListener("abort", stop);
  report([...recogniser.end(), { kind: "lost" }]);
  if (failure) throw failure.error;
}
