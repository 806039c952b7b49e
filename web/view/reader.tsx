import { signal } from "@preact/signals";
import { Signal } from "../../vm/port.js";
import { isCurrent, tally } from "../state/build.js";
import { warn } from "../state/notices.js";
import { panel, reader, step } from "../state/reader.js";
import { restart } from "../state/versions.js";
import { playBeeper } from "./beeper.js";
import { KeyHelp, KeyPresses, Keypad } from "./keypad.js";
import { Lamps } from "./lamps.js";
import { Lcd } from "./lcd.js";
import { Button } from "./parts.js";
import { Pointing } from "./pointing.js";
import { Scale, scan, Tags } from "./tags-and-scale.js";

const VOLUME = 0.04;
const SCAN_KEYS: Partial<Record<string, Parameters<typeof scan>[0]>> = { k: "known", n: "new" };
const SHORTCUTS = { power: "P", up: "↑", back: "Backspace", read: "R", down: "↓", enter: "Enter" };
const BY_KEY: Partial<Record<string, string>> = {
  arrowup: "up",
  arrowdown: "down",
  enter: "enter",
  backspace: "back",
  escape: "back",
  p: "power",
  r: "read",
  " ": "read",
};

/** Off at first, since nobody wants a page that beeps unasked. */
const isAudible = signal(false);
playBeeper(() => isAudible.value && ((panel.value?.signals ?? 0) & Signal.beeper) !== 0, VOLUME);

const presses = new KeyPresses((name, isLong) => step(`key ${name}${isLong ? " long" : ""}`));

function keyOf({ key, code }: KeyboardEvent): string | undefined {
  return /^Digit(\d)$/.exec(code)?.[1] ?? (/^\d$/.test(key) ? key : BY_KEY[key.toLowerCase()]);
}

function keyDown(event: KeyboardEvent): void {
  const { key } = event;
  const [name, kind] = [keyOf(event), SCAN_KEYS[key.toLowerCase()]];
  const mark = key === "." || key === "," ? key : undefined;
  if (!(name ?? kind ?? mark) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (event.repeat) return;
  presses.release();
  if (mark) reader.decimalMark(mark).catch(warn);
  else if (kind) scan(kind);
  // Some keyboards need Shift for their digits.
  else if (name) presses.press(name, event.shiftKey && !/^\d$/.test(key));
}

function hint(): string {
  if (tally.value.errors > 0)
    return panel.value ? "Running the last build without errors. See Problems." : "Nothing to run. See Problems.";
  return panel.value?.mode === "asleep"
    ? "Asleep. Press Power to wake it."
    : "Hold a key, or add Shift, for a long press";
}

function Device() {
  const now = panel.value;
  return (
    <div
      class="device"
      role="application"
      aria-label="Reader: arrow keys, Enter, Backspace, digits and the decimal point; P is power, R is read, K scans a known tag and N a new one"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys, as an application does.
      tabIndex={0}
      onKeyDown={keyDown}
      onKeyUp={(event) => presses.release(keyOf(event) ?? "")}
      onBlur={() => presses.cancel()}
    >
      <Lamps panel={now} />
      <Lcd frame={now?.frame} label={`The reader shows: ${now?.texts.join(", ") ?? "nothing"}`}>
        <Pointing items={(isCurrent.value && now?.items) || []} />
      </Lcd>
      <Keypad presses={presses} panel={now} shortcuts={SHORTCUTS} />
      <p class="hint">{hint()}</p>
    </div>
  );
}

/** After a click on a tag or a weight, what is typed next is meant for the reader. */
function returnKeys({ target }: PointerEvent): void {
  if (target instanceof HTMLButtonElement)
    document.querySelector<HTMLElement>(".device")?.focus({ preventScroll: true });
}

export function ReaderPane() {
  const isOff = panel.value === undefined;
  const toggleSound = (): void => {
    isAudible.value = !isAudible.value;
  };
  return (
    <section class="pane reader" aria-label="Reader">
      <header>
        <h2>Reader</h2>
        <span class="spacer" />
        <Button look="quiet" disabled={isOff} onClick={() => step("power-cycle")}>
          Cut the power
        </Button>
        <Button look="quiet" disabled={isOff} onClick={() => restart("You started over")}>
          Start over
        </Button>
        <Button
          look="quiet"
          icon={isAudible.value ? "sound" : "mute"}
          label={`Turn the sound ${isAudible.value ? "off" : "on"}`}
          onClick={toggleSound}
        />
      </header>
      <div class="reader-body">
        <Device />
        <div class="inputs" onPointerUp={returnKeys}>
          <Tags isOff={isOff} />
          <Scale isOff={isOff} />
          <KeyHelp panel={panel.value} />
        </div>
      </div>
    </section>
  );
}
