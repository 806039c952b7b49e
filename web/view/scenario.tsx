import { useSignal } from "@preact/signals";
import { counted } from "../../text/numbers.js";
import { downloadScenario } from "../state/downloads.js";
import { warn } from "../state/notices.js";
import { origin, script } from "../state/project.js";
import { failures, panel, reader } from "../state/reader.js";
import { playScenario } from "../state/uploads.js";
import { restart } from "../state/versions.js";
import { isIdleLine } from "../worker/recording.js";
import { Button, Form, useNewest } from "./parts.js";

const MOST_SHOWN = 500;

export function Scenario() {
  const lines = script.value;
  const typed = useSignal("");
  const list = useNewest<HTMLOListElement>(lines);
  const first = Math.max(lines.length - MOST_SHOWN, 0);
  const lastDone = lines.findLastIndex((line) => !isIdleLine(line));
  const example = origin.value?.scenario;
  const [firstFailed] = failures.value.keys();
  const expected = lines.filter((line) => /^\s*expect\b/.test(line)).length;
  const perform = (): void => {
    reader.step(typed.value.trim()).then(() => (typed.value = ""), warn);
  };
  return (
    <>
      <fieldset class="toolbar" disabled={panel.value === undefined} aria-label="Scenario">
        <span class="chip recording">Recording</span>
        <Form onSubmit={perform}>
          <input
            class="mono"
            aria-label="A step to do"
            placeholder="Any step: wait 10s"
            required
            spellcheck={false}
            value={typed.value}
            onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
          />
        </Form>
        <span class="spacer" />
        {example !== undefined && (
          <Button look="quiet" onClick={() => playScenario(example, "scenario.txt").catch(warn)}>
            Play the example
          </Button>
        )}
        <Button look="quiet" onClick={() => reader.expectScreen().catch(warn)}>
          Expect this screen
        </Button>
        <Button
          look="quiet"
          disabled={lastDone < 0}
          onClick={() => restart("You undid a step", lines.slice(0, lastDone))}
        >
          Undo
        </Button>
        <Button look="quiet" icon="download" label="Download the scenario" onClick={downloadScenario} />
      </fieldset>
      {firstFailed !== undefined && (
        <p class="banner" role="alert">
          {counted(failures.value.size, "step")} failed. The first is on line {firstFailed + 1}.
        </p>
      )}
      {firstFailed === undefined && expected > 0 && <p class="banner good">{counted(expected, "expectation")} met.</p>}
      <ol class="scroller script" ref={list} start={first + 1} aria-label="Recorded steps">
        {lines.slice(first).map((line, at) => (
          <li key={first + at} class={failures.value.has(first + at) ? "failed" : isIdleLine(line) ? "idle" : ""}>
            {line}
            {failures.value.has(first + at) && <span>{failures.value.get(first + at)}</span>}
          </li>
        ))}
      </ol>
    </>
  );
}
