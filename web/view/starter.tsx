// Shows what a starter program makes of each column of a spreadsheet, before it is opened.
import type { Settings } from "../protocol.js";
import { warn } from "../state/notices.js";
import { acceptStarter, proposeStarter, type Starter, starter } from "../state/starter.js";
import { pageMessage } from "../wording.js";
import type { StarterReport } from "../worker/starter.js";
import { Diagnostics } from "./diagnostics.js";
import { sentence } from "./format.js";
import { ReadingOptions } from "./options.js";
import { Button, Dialog } from "./parts.js";

function Columns({ table, remarks }: NonNullable<StarterReport["program"]>) {
  return (
    <>
      <table class="plain" aria-label="Columns">
        <thead>
          <tr>
            {["Heading", "Column", "Type", "Note"].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.map(({ heading, column, type, note }, at) => (
            <tr key={at} class={column ? "" : "left-out"}>
              <td>{heading}</td>
              <td>{column ? <code>{column}</code> : "Left out"}</td>
              <td>{type}</td>
              <td>{pageMessage(note)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {remarks.map((remark) => (
        <p key={remark} class="hint">
          {pageMessage(remark)}
        </p>
      ))}
    </>
  );
}

export function StarterDialog({ file, settings, report }: Starter) {
  const change = (changes: Settings) => proposeStarter(file, { ...settings, ...changes });
  return (
    <Dialog title={`A program for ${file.name}`} onClose={() => (starter.value = undefined)}>
      <p class="lead">
        The program finds an animal by its tag, shows its record and lets you change it. You can edit it afterwards.
      </p>
      <div class="body">
        {!report && <p class="hint">Reading the file…</p>}
        {report?.problem && <p class="banner">{sentence(pageMessage(report.problem))}</p>}
        {report?.program && <Columns {...report.program} />}
        <Diagnostics list={report?.diagnostics ?? []} settings={settings} change={change} />
      </div>
      <div class="options">
        <ReadingOptions settings={settings} change={change} />
      </div>
      <footer>
        <Button look="primary" disabled={!report?.program} onClick={() => acceptStarter().catch(warn)}>
          Open this program
        </Button>
        <span class="hint">The file is read in this browser, and is sent nowhere.</span>
      </footer>
    </Dialog>
  );
}
