import type { Diagnostic } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import { editor, goTo } from "../editor/editor.js";
import { report, tally } from "../state/build.js";
import { design } from "../state/design.js";
import { tab } from "../state/layout.js";
import { change, herd, settings, source } from "../state/project.js";
import { writeStarter } from "../state/uploads.js";
import { sentence } from "./format.js";
import { Button, Empty } from "./parts.js";

const CONTEXT = 70;

function Excerpt({ source: line, column, length }: Diagnostic) {
  const [from, to] = [column - 1, column - 1 + Math.min(length, 2 * CONTEXT)];
  return (
    <code>
      {line.slice(Math.max(from - CONTEXT, 0), from)}
      <mark>{line.slice(from, to)}</mark>
      {line.slice(to, to + CONTEXT)}
    </code>
  );
}

function Problem({ diagnostic }: { diagnostic: Diagnostic }) {
  const { severity, code, file, line, column, message, suggestion } = diagnostic;
  const place = `${file}:${line}:${column}`;
  const find = (): void => {
    goTo(line, column);
    editor.focus();
  };
  return (
    <li class={severity}>
      <span class="severity">{severity}</span>
      <span>
        {message}
        {suggestion && <span class="hint"> — {suggestion}</span>}
      </span>
      <span class="where">
        {file === source.value.file ? (
          <button type="button" class="link" onClick={find}>
            {place}
          </button>
        ) : (
          place
        )}{" "}
        {code}
      </span>
      {diagnostic.source && <Excerpt {...diagnostic} />}
    </li>
  );
}

function Refusal({ problem }: { problem: string }) {
  const isAboutRows = (report.value?.errors ?? 0) > 0;
  return (
    <div class="banner" role="alert">
      <span>{sentence(problem)}</span>
      {isAboutRows && !settings.value.skipBadRows && (
        <Button onClick={() => change({ skipBadRows: true })}>Skip bad rows</Button>
      )}
      {isAboutRows && herd.value.table && <Button onClick={writeStarter}>Write a program for this table</Button>}
      <Button onClick={() => (tab.value = "files")}>Files and options</Button>
    </div>
  );
}

export function Problems() {
  const { errors, warnings } = tally.value;
  const { problem, skippedRows = 0 } = report.value ?? {};
  const diagnostics = [design.value, report.value].flatMap((part) => part?.diagnostics ?? []);
  if (errors + warnings === 0) return <Empty title="No problems">The checker looks at the program as you type.</Empty>;
  const unlisted = errors + warnings - diagnostics.length - Number(problem !== undefined && report.value?.errors === 0);
  return (
    <>
      {problem !== undefined && <Refusal problem={problem} />}
      {skippedRows > 0 && <p class="banner">{counted(skippedRows, "bad row")} left out of the image.</p>}
      <ul class="scroller problems" aria-label="Problems">
        {diagnostics.map((diagnostic, at) => (
          <Problem key={at} diagnostic={diagnostic} />
        ))}
        {unlisted > 0 && <li class="hint">… and {figure(unlisted)} more</li>}
      </ul>
    </>
  );
}
