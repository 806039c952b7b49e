// The herd files, and the options that say how to read them.
import { HERD_ROLES, type HerdRole } from "../protocol.js";
import { report } from "../state/build.js";
import { tab } from "../state/layout.js";
import { change, herd, herdKey, origin, replaceHerd, settings } from "../state/project.js";
import { proposeStarter } from "../state/starter.js";
import { chooseFiles } from "../state/uploads.js";
import { ColumnChoices } from "./columns.js";
import { size } from "./format.js";
import { MemoryOption, ReadingOptions } from "./options.js";
import { Button, Check, DocsLink } from "./parts.js";

const SWITCHES = {
  skipBadRows: "Skip bad rows",
  events: "Each row is an event",
  impliedDecimal: "Numbers omit their decimal point",
} as const;

function leftOut(role: HerdRole, kind: "columns" | "sheets"): string[] {
  const isOfFile = ({ file }: { file: string }): boolean => file === herd.value[role]?.name;
  const parts = report.value?.diagnostics.filter(isOfFile).flatMap((diagnostic) => diagnostic.leftOut ?? []) ?? [];
  return [...new Set(parts.flatMap((part) => (part.kind === kind ? part.items : [])))];
}

/** Stands above the records, so that nobody takes them for the whole file. */
export function LeftOut({ use }: { use: HerdRole }) {
  const [columns, sheets] = [leftOut(use, "columns"), leftOut(use, "sheets").map((name) => `the sheet ${name}`)];
  if (columns.length + sheets.length === 0) return null;
  return (
    <div class="banner">
      <span>
        Left out of {herd.value[use]?.name}: {[...columns, ...sheets].join(", ")}
      </span>
      <Button onClick={() => (tab.value = columns.length > 0 ? "files" : "problems")}>Change…</Button>
    </div>
  );
}

function Slot({ use }: { use: HerdRole }) {
  const [file, own] = [herd.value[use], origin.value?.herd[use]];
  return (
    <fieldset class="slot" aria-label={`File for the ${use}`}>
      <strong>{use}</strong>
      <span class="name">{file ? `${file.name} · ${size(file.blob.size)}` : <span class="hint">No file</span>}</span>
      {own && herdKey({ table: file }) !== herdKey({ table: own }) && (
        <Button look="quiet" onClick={() => replaceHerd({ [use]: own })}>
          Back to {own.name}
        </Button>
      )}
      {file && (
        <>
          <Button look="quiet" onClick={() => proposeStarter(file)}>
            Write a program for it
          </Button>
          <Button look="quiet" onClick={() => replaceHerd({ [use]: undefined })}>
            Remove
          </Button>
        </>
      )}
      <Button onClick={() => chooseFiles(use)}>Choose…</Button>
      {file && <ColumnChoices use={use} />}
    </fieldset>
  );
}

export function Files() {
  const options = { settings: settings.value, change };
  return (
    <div class="scroller files">
      {HERD_ROLES.map((role) => (
        <Slot key={role} use={role} />
      ))}
      <div class="options">
        <MemoryOption {...options} />
        <ReadingOptions {...options} />
      </div>
      <div class="switches">
        {(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[]).map((name) => (
          <Check key={name} checked={settings.value[name] ?? false} onChange={(isOn) => change({ [name]: isOn })}>
            {SWITCHES[name]}
          </Check>
        ))}
        {settings.value.map && (
          <Button onClick={() => change({ map: undefined })}>Match the columns by their names again</Button>
        )}
      </div>
      <p class="hint">
        A <DocsLink page="herd-files.html">herd file</DocsLink> is CSV, fixed-width text or .xlsx. It is read in this
        browser, and is sent nowhere.
      </p>
    </div>
  );
}
