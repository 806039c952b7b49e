// A list of errors and warnings, each with the controls that settle it.
import type { ComponentChildren } from "preact";
import type { Choice, FileDiagnostic } from "../../text/reading.js";
import { pageMessage, pageSuggestion } from "../wording.js";
import { type OptionProps, withChoice } from "./options.js";
import { Button, Select } from "./parts.js";

const CONTEXT = 70;
const MOST_BUTTONS = 4;

function Excerpt({ source: line, column, length }: FileDiagnostic) {
  const [from, to] = [column - 1, column - 1 + Math.min(length, 2 * CONTEXT)];
  return (
    <code>
      {line.slice(Math.max(from - CONTEXT, 0), from)}
      <mark>{line.slice(from, to)}</mark>
      {line.slice(to, to + CONTEXT)}
    </code>
  );
}

function Choices({ choices, settings, change }: OptionProps & { choices: readonly Choice[] }) {
  const choose = (choice: Choice | undefined) => choice && change(withChoice(settings, choice));
  const listed = choices.map((choice) => [choice, choice.label] as const);
  return (
    <div class="choices">
      {choices.length > MOST_BUTTONS ? (
        <Select label="Fix" value={undefined} choices={[[undefined, "Choose…"], ...listed]} onChange={choose} />
      ) : (
        choices.map((choice) => (
          <Button key={choice.label} onClick={() => choose(choice)}>
            {choice.label}
          </Button>
        ))
      )}
    </div>
  );
}

interface Props extends OptionProps {
  list: readonly FileDiagnostic[];
  /** Gives the way to a diagnostic's place, where there is one. */
  wayTo?(diagnostic: FileDiagnostic): (() => void) | undefined;
  /** Further items at the end. */
  children?: ComponentChildren;
}

function Item({ diagnostic, wayTo, ...options }: Omit<Props, "list"> & { diagnostic: FileDiagnostic }) {
  const { severity, code, file, line, column, message, choices = [] } = diagnostic;
  const [place, go] = [`${file}:${line}:${column}`, wayTo?.(diagnostic)];
  const suggestion = pageSuggestion(diagnostic.suggestion);
  return (
    <li class={severity}>
      <span class="severity">{severity}</span>
      <span>
        {pageMessage(message)}
        {suggestion && <span class="hint"> — {suggestion}</span>}
      </span>
      <span class="where">
        {go ? (
          <button type="button" class="link" onClick={go}>
            {place}
          </button>
        ) : (
          place
        )}{" "}
        {code}
      </span>
      {diagnostic.source && <Excerpt {...diagnostic} />}
      {choices.length > 0 && <Choices choices={choices} {...options} />}
    </li>
  );
}

export function Diagnostics({ list, children, ...props }: Props) {
  if (list.length === 0) return null;
  return (
    <ul class="scroller problems" aria-label="Problems">
      {list.map((diagnostic, at) => (
        <Item key={at} diagnostic={diagnostic} {...props} />
      ))}
      {children}
    </ul>
  );
}
