import { useState } from "preact/hooks";
import type { Diagnostic } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import { editor, goTo } from "../editor/editor.js";
import { report, tally } from "../state/build.js";
import { design } from "../state/design.js";
import { tab } from "../state/layout.js";
import { change, herd, herdKey, played, replaceHerd, settings, source } from "../state/project.js";
import { proposeStarter } from "../state/starter.js";
import { pageMessage } from "../wording.js";
import type { HerdBlob } from "../worker/builder.js";
import { Diagnostics } from "./diagnostics.js";
import { sentence } from "./format.js";
import { Button, DocsLink, Empty } from "./parts.js";

function wayTo({ file, line, column }: Diagnostic): (() => void) | undefined {
  if (file !== source.value.file) return undefined;
  return () => {
    goTo(line, column);
    editor.focus();
  };
}

function Refusal({ problem }: { problem: string }) {
  const { table } = herd.value;
  const isAboutMap = problem.includes("--map") && settings.value.map !== undefined;
  const isAboutFiles = (report.value?.errors ?? 0) > 0;
  return (
    <div class="banner" role="alert">
      <span>{sentence(pageMessage(problem))}</span>
      {isAboutFiles && !report.value?.mismatch && !settings.value.skipBadRows && (
        <Button onClick={() => change({ skipBadRows: true })}>Skip bad rows</Button>
      )}
      {isAboutMap && <Button onClick={() => change({ map: undefined })}>Match the columns by their names again</Button>}
      {table && <Button onClick={() => proposeStarter(table)}>Write a program for it</Button>}
      <Button onClick={() => (tab.value = "files")}>Files and options</Button>
    </div>
  );
}

function Mismatch({ file, showErrors }: { file: HerdBlob; showErrors(): void }) {
  const earlier = played.value?.herd;
  return (
    <Empty title={`${file.name} does not fit ${source.value.file}`}>
      Its columns are not the ones that this program has.
      <div class="row centred">
        <Button look="primary" icon="sheet" onClick={() => proposeStarter(file)}>
          Write a program for it
        </Button>
        <Button onClick={() => (tab.value = "files")}>Match the columns myself</Button>
        <Button onClick={showErrors}>Show the errors</Button>
        {earlier && herdKey(earlier) !== herdKey(herd.value) && (
          <Button onClick={() => replaceHerd({ table: undefined, log: undefined, ...earlier })}>Cancel</Button>
        )}
      </div>
    </Empty>
  );
}

export function Problems() {
  const [examined, setExamined] = useState<HerdBlob>();
  const { errors, warnings } = tally.value;
  const { problem, skippedRows = 0, mismatch } = report.value ?? {};
  const diagnostics = [design.value, report.value].flatMap((part) => part?.diagnostics ?? []);
  const file = mismatch && herd.value[mismatch];
  if (file && file !== examined) return <Mismatch file={file} showErrors={() => setExamined(file)} />;
  if (errors + warnings === 0)
    return (
      <Empty title="No problems">
        <span>
          The program is checked as you type. The docs describe <DocsLink page="language.html">the language</DocsLink>{" "}
          and <DocsLink page="functions.html">its functions</DocsLink>.
        </span>
      </Empty>
    );
  const unlisted = errors + warnings - diagnostics.length - Number(problem !== undefined && report.value?.errors === 0);
  return (
    <>
      {problem !== undefined && <Refusal problem={problem} />}
      {skippedRows > 0 && <p class="banner">{counted(skippedRows, "bad row")} left out of the image.</p>}
      <Diagnostics list={diagnostics} settings={settings.value} change={change} wayTo={wayTo}>
        {unlisted > 0 && <li class="hint">… and {figure(unlisted)} more</li>}
      </Diagnostics>
    </>
  );
}
