import { printedTag } from "../../../link/tags/recogniser.js";
import { printable } from "../../../text/diagnostic.js";
import { counted } from "../../../text/numbers.js";
import { sentence } from "../../view/format.js";
import { state } from "../state/reader.js";
import type { Scan } from "../worker/durable-reader.js";

const OUTCOMES = { stored: "Stored", read: "Read", missed: "Not recorded", unreadable: "Not a tag" };

function timeOf(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday
    ? date.toTimeString().slice(0, 8)
    : date.toLocaleDateString(undefined, { day: "numeric", month: "short" });
}

const textOf = ({ text, outcome }: Scan): string => (outcome === "unreadable" ? printable(text) : printedTag(text));

export function Scans() {
  const { scans = [], counts } = state.value ?? {};
  return (
    <section class="scans" aria-label="Last scans">
      <header>
        <h2>Last scans</h2>
        {counts && (
          <span>
            {counted(counts.table, "record")}
            {counts.log > 0 && ` · ${counted(counts.log, "log record")}`}
          </span>
        )}
      </header>
      <ol aria-live="polite">
        {scans.map((scan) => (
          <li key={`${scan.time} ${scan.text}`} class={scan.outcome}>
            <time>{timeOf(scan.time)}</time>
            <code>{textOf(scan)}</code>
            <strong>{OUTCOMES[scan.outcome]}</strong>
            {scan.note && <span>{sentence(scan.note)}</span>}
          </li>
        ))}
      </ol>
      {scans.length === 0 && <p>Tags appear here as they are read.</p>}
    </section>
  );
}
