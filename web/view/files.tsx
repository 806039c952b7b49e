// The herd files, and the options of `hds build` that say how to read them.

import { DATE_ORDERS } from "../../herd/files/date-text.js";
import { CODE_PAGES } from "../../text/codepages.js";
import { HERD_ROLES, type HerdRole, type Settings } from "../protocol.js";
import { change, herd, origin, replaceHerd, restoreHerd, settings } from "../state/project.js";
import { chooseFiles, writeStarter } from "../state/uploads.js";
import { size } from "./format.js";
import { Button, Check } from "./parts.js";

const MEMORIES = Array.from({ length: 7 }, (_, doublings) => (256 * 1024) << doublings);
const USUAL_MEMORY = 512 * 1024;

function Slot({ use }: { use: HerdRole }) {
  const [file, own] = [herd.value[use], origin.value?.herd[use]];
  return (
    <fieldset class="slot" aria-label={`File for the ${use}`}>
      <strong>{use}</strong>
      <span class="name">{file ? `${file.name} · ${size(file.blob.size)}` : <span class="hint">No file</span>}</span>
      {own && file?.blob !== own.blob && (
        <Button look="quiet" onClick={() => restoreHerd(use)}>
          Back to {own.name}
        </Button>
      )}
      {file && use === "table" && (
        <Button look="quiet" onClick={writeStarter}>
          Write a program for it
        </Button>
      )}
      {file && (
        <Button look="quiet" onClick={() => replaceHerd(use, undefined)}>
          Remove
        </Button>
      )}
      <Button onClick={() => chooseFiles(use)}>Choose…</Button>
    </fieldset>
  );
}

interface Option<Name> {
  name: Name;
  label: string;
  flag: string;
}

function Choice<Name extends "memory" | "codepage" | "dateOrder">(
  props: Option<Name> & { choices: readonly Settings[Name][]; spell?(choice: NonNullable<Settings[Name]>): string },
) {
  const { name, choices, spell = String } = props;
  const chosen = settings.value[name] ?? (name === "memory" ? (USUAL_MEMORY as Settings[Name]) : undefined);
  const all = choices.includes(chosen) ? choices : [chosen, ...choices];
  return (
    <label>
      <span>
        {props.label} <code>{props.flag}</code>
      </span>
      <select
        value={all.indexOf(chosen)}
        onChange={(event) => change({ [name]: all[event.currentTarget.selectedIndex] })}
      >
        {all.map((choice, at) => (
          <option key={choice} value={at}>
            {choice === undefined ? "As the file shows" : spell(choice)}
          </option>
        ))}
      </select>
    </label>
  );
}

function Text({ name, label, flag, example }: Option<"nullText" | "sheet" | "map"> & { example: string }) {
  return (
    <label>
      <span>
        {label} <code>{flag}</code>
      </span>
      <input
        placeholder={example}
        spellcheck={false}
        value={settings.value[name] ?? ""}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value || undefined })}
      />
    </label>
  );
}

export function Files() {
  return (
    <div class="scroller files">
      {HERD_ROLES.map((role) => (
        <Slot key={role} use={role} />
      ))}
      <div class="options">
        <Choice name="memory" label="Memory" flag="--memory" choices={MEMORIES} spell={size} />
        <Choice name="codepage" label="Code page" flag="--codepage" choices={[undefined, ...CODE_PAGES]} />
        <Choice name="dateOrder" label="Dates" flag="--date-order" choices={[undefined, ...DATE_ORDERS]} />
        <Text name="nullText" label="Empty cell" flag="--null" example="such as NA" />
        <Text name="sheet" label="Sheet" flag="--sheet" example="of a workbook" />
        <Text name="map" label="Columns" flag="--map" example="COL=heading,…" />
        <Check checked={settings.value.skipBadRows ?? false} onChange={(skipBadRows) => change({ skipBadRows })}>
          Skip bad rows
        </Check>
      </div>
      <p class="hint">CSV, fixed-width text or .xlsx. Files are read in this browser, and are sent nowhere.</p>
    </div>
  );
}
