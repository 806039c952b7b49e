import type { VNode } from "preact";
import { figure } from "../../text/numbers.js";
import { report, tally } from "../state/build.js";
import { type Tab, tab } from "../state/layout.js";
import { data, failures, sent } from "../state/reader.js";
import type { SentKind } from "../worker/outbox.js";
import { Files } from "./files.js";
import { Memory } from "./memory.js";
import { Problems } from "./problems.js";
import { Records } from "./records.js";
import { Scenario } from "./scenario.js";
import { SentPane } from "./sent.js";

interface Pane {
  label: string;
  content: VNode;
  count?(): number | undefined;
}

const recordsPane = (label: string, role: "table" | "log"): Pane => ({
  label,
  content: <Records role={role} />,
  count: () => data.value?.counts[role],
});
const sentPane = (label: string, kind: SentKind): Pane => ({
  label,
  content: <SentPane key={kind} kind={kind} />,
  count: () => sent.value?.[kind].at(-1)?.number,
});

const PANES: Record<Tab, Pane> = {
  problems: {
    label: "Problems",
    content: <Problems />,
    count: () => (report.value?.mismatch ? 1 : tally.value.errors + tally.value.warnings),
  },
  files: { label: "Herd files", content: <Files /> },
  table: recordsPane("Table", "table"),
  log: recordsPane("Log", "log"),
  memory: { label: "Memory", content: <Memory /> },
  frames: sentPane("Frames", "frames"),
  printouts: sentPane("Printouts", "printouts"),
  sms: sentPane("SMS", "sms"),
  scenario: { label: "Scenario", content: <Scenario />, count: () => failures.value.size },
};
const TABS = Object.keys(PANES) as Tab[];
const SHOWS_THE_IMAGE: readonly Tab[] = ["table", "log", "memory"];

function move(event: KeyboardEvent): void {
  const at = TABS.indexOf(tab.value);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tab.value = TABS.at(to) ?? tab.value;
  document.getElementById(`tab-${tab.value}`)?.focus();
}

function TabButton({ name }: { name: Tab }) {
  const isChosen = tab.value === name;
  const count = PANES[name].count?.();
  const look =
    name === "problems" ? (tally.value.errors > 0 ? "error" : "warning") : name === "scenario" ? "error" : "";
  return (
    <button
      type="button"
      role="tab"
      id={`tab-${name}`}
      aria-selected={isChosen}
      tabIndex={isChosen ? 0 : -1}
      onClick={() => (tab.value = name)}
      onKeyDown={move}
    >
      {PANES[name].label}
      {count ? <span class={`count ${look}`}>{figure(count)}</span> : null}
    </button>
  );
}

export function Tabs() {
  const isStale = data.value && report.value?.problem !== undefined && SHOWS_THE_IMAGE.includes(tab.value);
  return (
    <section class="pane tabs" aria-label="Data">
      <div role="tablist">
        {TABS.map((name) => (
          <TabButton key={name} name={name} />
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        {isStale && <p class="banner">This is the last build without errors. Problems lists what stops the new one.</p>}
        {PANES[tab.value].content}
      </div>
    </section>
  );
}
