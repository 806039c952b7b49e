import { Signal } from "../../vm/port.js";
import { isCurrent, tally } from "../state/build.js";
import { face, restart, step } from "../state/reader.js";
import { isAudible } from "./beeper.js";
import { KEYBOARD, Keypad } from "./keypad.js";
import { Lcd } from "./lcd.js";
import { Button, Icon } from "./parts.js";
import { Pointing } from "./pointing.js";
import { Scale, scan, Tags } from "./yard.js";

const SCAN_KEYS: Partial<Record<string, Parameters<typeof scan>[0]>> = { k: "known", n: "new" };

function Lamp({ name, isOn }: { name: string; isOn: boolean }) {
  return (
    <span class={`lamp ${name} ${isOn ? "on" : ""}`} role="img" aria-label={`${name} ${isOn ? "on" : "off"}`}>
      {name}
    </span>
  );
}

function hint(): string {
  if (tally.value.errors > 0)
    return face.value ? "Running the last sound build: see Problems" : "Nothing to run: see Problems";
  return face.value?.asleep ? "Asleep: the power key wakes it" : "Hold a key, or add Shift, for a long press";
}

function Device() {
  const now = face.value;
  const keyDown = (event: KeyboardEvent): void => {
    const kind = SCAN_KEYS[event.key.toLowerCase()];
    if (kind && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey) scan(kind);
    else KEYBOARD.onKeyDown(event);
  };
  return (
    <div
      class="device"
      role="application"
      aria-label="Reader: arrow keys, Enter, Backspace and digits; P is power, R is read, K scans a known tag and N a new one"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys, as an application does.
      tabIndex={0}
      {...KEYBOARD}
      onKeyDown={keyDown}
    >
      <div class="lamps">
        {Object.entries(Signal).map(([name, bit]) => (
          <Lamp key={name} name={name} isOn={((now?.signals ?? 0) & bit) !== 0} />
        ))}
        <Lamp name="antenna" isOn={now?.antennaOn ?? false} />
      </div>
      <Lcd frame={now?.frame} label={`The reader shows: ${now?.texts.join(", ") ?? "nothing"}`}>
        <Pointing items={(isCurrent.value && now?.items) || []} />
      </Lcd>
      <Keypad />
      <p class="hint">{hint()}</p>
    </div>
  );
}

function KeyHelp() {
  const keys = face.value?.keys ?? [];
  if (keys.length === 0) return null;
  return (
    <ul class="key-help hint" aria-label="What the keys do now">
      {keys.map(({ key, short, long }) => (
        <li key={key}>
          <span role="img" aria-label={key}>
            <Icon name={key} />
          </span>
          {[short, long && `hold: ${long}`].filter(Boolean).join(" · ")}
        </li>
      ))}
    </ul>
  );
}

/** After a click on a tag or a weight, what is typed next is meant for the reader. */
function returnKeys({ target }: PointerEvent): void {
  if (target instanceof HTMLButtonElement)
    document.querySelector<HTMLElement>(".device")?.focus({ preventScroll: true });
}

export function ReaderPane() {
  const isOff = face.value === undefined;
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
        <Button look="quiet" disabled={isOff} onClick={restart}>
          Start over
        </Button>
        <Button
          look="quiet"
          icon={isAudible.value ? "sound" : "mute"}
          label={`Turn the sound ${isAudible.value ? "off" : "on"}`}
          onClick={toggleSound}
        />
      </header>
      <div class="bench">
        <Device />
        <div class="yard" onPointerUp={returnKeys}>
          <Tags isOff={isOff} />
          <Scale isOff={isOff} />
          <KeyHelp />
        </div>
      </div>
    </section>
  );
}
