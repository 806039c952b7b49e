// What the user is told about a port on which tags arrive.
import type { ListenEvent } from "../link/tags/listen.js";

export function noticeOf(
  event: Exclude<ListenEvent, { kind: "tag" }>,
  { port, baud }: { port: string; baud: number },
): string {
  switch (event.kind) {
    case "opened":
      return `Listening on ${port} at ${baud} baud. Ctrl-C stops.`;
    case "silent":
      return `Nothing has come from ${port} yet. Scan a tag, and check that the reader sends on this port.`;
    case "lost":
      return `${port} was disconnected. Waiting for it to come back.`;
    case "back":
      return `Listening on ${port} again.`;
    case "caveat":
      return event.isRepeated
        ? `${event.message} If that number is printed on the tag, add --frame ${event.format}.`
        : `${event.message} Scan it again.`;
    case "noise":
      return `${event.message}${/[^\0-~]/.test(event.text) && !event.text.startsWith("\x02") ? " Is --baud right? Tag modules and many stick readers use 9600." : ""}`;
  }
}
