// What comes to the reader from outside: tags and weights.
import { signal, useSignal } from "@preact/signals";
import { warn } from "../state/notices.js";
import { panel, reader, step } from "../state/reader.js";
import { quoted } from "../worker/recording.js";
import { Button, Check, Form } from "./parts.js";

const SCALE_STATES = {
  listening: "the reader is listening",
  off: "RS232 is off: switch it on in the reader",
  elsewhere: "the cursor is on no scale field",
};

const tag = signal("");
const halfDuplex = signal(false);

export function scan(kind: "known" | "new"): void {
  reader.scan(kind, halfDuplex.peek()).then((chosen) => {
    tag.value = chosen;
  }, warn);
}

export function scanTag(spelling: string): void {
  tag.value = spelling;
  step(`tag ${/^[\w .]+$/.test(spelling) ? spelling : quoted(spelling)}${halfDuplex.peek() ? " hdx" : ""}`);
}

export function Tags({ isOff }: { isOff: boolean }) {
  return (
    <fieldset disabled={isOff}>
      <legend>Tag</legend>
      <div class="row even">
        <Button onClick={() => scan("known")}>Known tag</Button>
        <Button onClick={() => scan("new")}>New tag</Button>
        <Button onClick={() => step("notag")}>No tag</Button>
      </div>
      <Form onSubmit={() => scanTag(tag.value.trim())}>
        <input
          class="mono"
          aria-label="Tag number"
          placeholder="982 000035423300"
          required
          spellcheck={false}
          value={tag.value}
          onInput={({ currentTarget }) => (tag.value = currentTarget.value)}
        />
        <Check checked={halfDuplex.value} onChange={(checked) => (halfDuplex.value = checked)}>
          HDX
        </Check>
        <button type="submit" class="button">
          Scan
        </button>
      </Form>
    </fieldset>
  );
}

export function Scale({ isOff }: { isOff: boolean }) {
  const typed = useSignal("45.5");
  const weight = useSignal<string | undefined>(undefined);
  const steady = useSignal(true);
  const put = (next: string | undefined, isSteady = steady.value): void => {
    weight.value = next;
    steady.value = isSteady;
    reader.putOnScale(next === undefined ? undefined : { weight: next, steady: isSteady }).catch(warn);
  };

  return (
    <fieldset disabled={isOff}>
      <legend>
        Scale <span>{SCALE_STATES[panel.value?.scale ?? "elsewhere"]}</span>
      </legend>
      <Form onSubmit={() => put(typed.value.trim().replace(",", "."))}>
        <input
          class={`mono weight ${weight.value === undefined ? "" : "loaded"}`}
          aria-label="Weight"
          inputMode="decimal"
          required
          pattern="\s*\d{1,6}([.,]\d{1,3})?\s*"
          title="A weight, such as 45.5"
          value={typed.value}
          onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
        />
        <Check checked={steady.value} onChange={(checked) => put(weight.value, checked)}>
          Steady
        </Check>
        <button type="submit" class="button">
          Put on
        </button>
        <Button disabled={weight.value === undefined} onClick={() => put(undefined)}>
          Take off
        </Button>
      </Form>
    </fieldset>
  );
}
