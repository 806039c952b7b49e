// Writes the records into a copy of the office's own file, as `hds export --into` does.
import { useState } from "preact/hooks";
import type { HerdRole } from "../../protocol.js";
import { saveFile } from "../../state/files.js";
import { Diagnostics } from "../../view/diagnostics.js";
import { sentence } from "../../view/format.js";
import { Button, Dialog } from "../../view/parts.js";
import { useTask } from "../../view/use-task.js";
import { pageMessage } from "../../wording.js";
import type { HerdBlob } from "../../worker/builder.js";
import { closeDialog } from "../state/dialog.js";
import { herdOptions } from "../state/opening.js";
import { reader, tools } from "../state/reader.js";

export function SpreadsheetDialog({ file, table }: { file: HerdBlob; table: HerdRole }) {
  const [settings, setSettings] = useState(herdOptions.value);
  const update = async () => tools.updateSpreadsheet((await reader.image()).image, table, file, settings);
  const { result, problem = result?.problem } = useTask(update, [settings]);
  const bytes = result?.bytes;
  return (
    <Dialog title={`Update ${file.name}`} onClose={closeDialog}>
      <p class="lead">
        You get a copy of the file with this device's values. Its other columns, sheets and formats stay.
      </p>
      <div class="body">
        {!result && !problem && <p class="hint">Reading the file…</p>}
        {problem && <p class="banner">{sentence(pageMessage(problem))}</p>}
        {result?.notes.map((note) => (
          <p key={note}>{sentence(pageMessage(note))}.</p>
        ))}
        <Diagnostics
          list={result?.diagnostics ?? []}
          settings={settings}
          change={(changes) => setSettings({ ...settings, ...changes })}
        />
      </div>
      <footer>
        <Button look="primary" icon="download" disabled={!bytes} onClick={() => bytes && saveFile(file.name, bytes)}>
          Download the copy
        </Button>
      </footer>
    </Dialog>
  );
}
