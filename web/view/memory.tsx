import { useEffect, useMemo, useState } from "preact/hooks";
import type { ImageReport, Part } from "../../herd/inspect.js";
import { counted, figure } from "../../text/numbers.js";
import { HERD_ROLES } from "../protocol.js";
import { data, reader } from "../state/reader.js";
import { newestOnly } from "../state/workers.js";
import { size } from "./format.js";
import { Empty } from "./parts.js";

const USES = ["program", "table", "log", "indexes", "overhead", "free"] as const;
type Use = (typeof USES)[number];

function purposeOf({ name }: Part): Use {
  if (name.endsWith(" index")) return "indexes";
  if (name === "program" || name === "settings and globals") return "program";
  return HERD_ROLES.find((role) => name.startsWith(role)) ?? "overhead";
}

/** The overhead is what the others leave: the header, the journal and the reserve. */
function bytesByUse({ parts, memory }: ImageReport): Record<Use, number> {
  const bytes = { program: 0, table: 0, log: 0, indexes: 0, overhead: 0, free: memory.free };
  for (const part of parts) bytes[purposeOf(part)] += part.bytes;
  return { ...bytes, overhead: memory.bytes - bytes.free - bytes.program - bytes.table - bytes.log - bytes.indexes };
}

function Room({ report }: { report: ImageReport }) {
  const tables = HERD_ROLES.filter((role) => report[role].columns.length > 0);
  return (
    <div class="figures">
      {tables.map((role, at) => (
        <p key={role}>
          <strong>{figure(Math.max(report[role].capacity - report[role].records, 0))}</strong>
          {at > 0 ? "or this many" : "more records fit"} in the {role}, which has {figure(report[role].records)}
        </p>
      ))}
      <p>
        <strong>{size(report.memory.free)}</strong>free of {size(report.memory.bytes)}
      </p>
    </div>
  );
}

export function Memory() {
  const [report, setReport] = useState<ImageReport>();
  const refresh = useMemo(() => newestOnly(async () => setReport(data.peek() && (await reader.report()))), []);
  useEffect(() => refresh(undefined), [data.value]);
  if (!data.value) return <Empty title="No image yet">The map appears when the program has been built.</Empty>;
  if (!report) return null;
  const bytes = bytesByUse(report);
  const uses = USES.filter((use) => bytes[use] > 0);
  const parts = report.parts.toSorted((a, b) => b.bytes - a.bytes);
  return (
    <div class="scroller memory">
      <Room report={report} />
      <div class="map" role="img" aria-label="The reader's memory, by use">
        {uses.map((use) => (
          <span key={use} class={`use-${use}`} style={{ flexGrow: bytes[use] }} title={`${use}: ${size(bytes[use])}`} />
        ))}
      </div>
      <ul class="legend">
        {uses.map((use) => (
          <li key={use}>
            <i class={`use-${use}`} />
            {use === "overhead" ? "journal and reserve" : use} <span class="hint">{size(bytes[use])}</span>
          </li>
        ))}
      </ul>
      <h3>The image: {counted(report.bytes, "byte")}</h3>
      <ul class="parts">
        {parts.map((part) => (
          <li key={part.name}>
            <span>{part.name}</span>
            <span class="number">{figure(part.bytes)}</span>
            <i class={`use-${purposeOf(part)}`} style={{ width: `${(100 * part.bytes) / parts[0].bytes}%` }} />
          </li>
        ))}
      </ul>
    </div>
  );
}
