// Merges another reader's image into this one. Conflicts are settled here, one by one or all for one side.
import { useState } from "preact/hooks";
import { counted } from "../../../text/numbers.js";
import { pickFiles } from "../../state/files.js";
import { sentence } from "../../view/format.js";
import { Button, Dialog, Select } from "../../view/parts.js";
import { useTask } from "../../view/use-task.js";
import { pageMessage } from "../../wording.js";
import { closeDialog } from "../state/dialog.js";
import { merge } from "../state/merging.js";
import type { MergeChoices, MergeReport } from "../worker/merge.js";
import type { Backup } from "../worker/storage.js";

const MOST_SHOWN = 100;

type Decisions = Record<string, string>;

function Conflicts({
  conflicts,
  onSettle,
}: {
  conflicts: MergeReport["conflicts"];
  onSettle(decisions: Decisions): void;
}) {
  const [chosen, setChosen] = useState<Decisions>({});
  const shown = conflicts.slice(0, MOST_SHOWN);
  const sides = [...new Set(conflicts.flatMap(({ choices }) => choices.map(({ side }) => side)))];
  const allFor = (side: string): Decisions =>
    Object.fromEntries(
      conflicts.flatMap(({ id, choices }) => (choices.some((one) => one.side === side) ? [[id, side]] : [])),
    );
  return (
    <>
      <p class="banner">
        {counted(conflicts.length, "conflict")}. Nothing is changed until you have chosen what to keep.
      </p>
      <div class="body">
        {shown.map(({ id, message, choices }) => (
          <fieldset key={id} class="conflict">
            <p>{sentence(pageMessage(message))}</p>
            {choices.map(({ side, value }) => (
              <label key={side} class="check">
                <input
                  type="radio"
                  name={id}
                  checked={chosen[id] === side}
                  onChange={() => setChosen({ ...chosen, [id]: side })}
                />
                <span>
                  {sentence(side)}: <strong>{value}</strong>
                </span>
              </label>
            ))}
          </fieldset>
        ))}
      </div>
      <footer>
        <Button look="primary" disabled={shown.some(({ id }) => !chosen[id])} onClick={() => onSettle(chosen)}>
          Merge
        </Button>
        {conflicts.length > 1 &&
          sides.map((side) => (
            <Button key={side} onClick={() => setChosen({ ...chosen, ...allFor(side) })}>
              All from {side}
            </Button>
          ))}
      </footer>
    </>
  );
}

export function MergeDialog({ side }: { side: Backup }) {
  const [choices, setChoices] = useState<MergeChoices>({ decisions: {} });
  const [base, setBase] = useState<File>();
  const { result, problem } = useTask(() => merge(side, choices, base), [choices, base]);
  const lacksBase = result === "no base";
  return (
    <Dialog title="Merge" onClose={closeDialog} isBusy={!result && !problem}>
      {!result && !problem && <p class="lead">Merging…</p>}
      {problem && <p class="banner">{sentence(problem)}</p>}
      {lacksBase && (
        <p>
          A merge needs the image that the other reader was loaded with, and this device does not have it. Choose that
          file. The reader's image stays under Backups meanwhile.
        </p>
      )}
      {(lacksBase || (problem && base)) && (
        <footer>
          <Button look="primary" onClick={() => pickFiles(false, ([file]) => setBase(file))}>
            Choose the image that was sent…
          </Button>
        </footer>
      )}
      {result && !lacksBase && (
        <>
          {result.keyChoices && (
            <Select<MergeChoices["key"]>
              label="The table has no unique column. Which one identifies an animal?"
              value={undefined}
              choices={[
                [undefined, "Choose…"],
                ...result.keyChoices.map((name) => [name, name] as const),
                [false, "None: match by content and position"],
              ]}
              onChange={(key) => setChoices({ ...choices, key })}
            />
          )}
          {result.changes && (
            <div class="banner good" role="status">
              <span>
                {[
                  "Merged.",
                  ...(result.changes.length > 0 ? result.changes : ["This device had all of it already."]),
                ].join("\n")}
              </span>
            </div>
          )}
          {result.warnings.map((warning) => (
            <p key={warning} class="banner">
              {sentence(pageMessage(warning))}
            </p>
          ))}
          {result.conflicts.length > 0 && (
            <Conflicts
              conflicts={result.conflicts}
              onSettle={(chosen) => setChoices({ ...choices, decisions: { ...choices.decisions, ...chosen } })}
            />
          )}
        </>
      )}
    </Dialog>
  );
}
