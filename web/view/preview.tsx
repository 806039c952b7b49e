import { useEffect, useRef } from "preact/hooks";
import { figure } from "../../text/numbers.js";
import { goTo } from "../editor/editor.js";
import { grab } from "../editor/move.js";
import { cursorLine, design, pointedLine, preview } from "../state/design.js";
import { data } from "../state/reader.js";
import type { Item } from "../worker/items.js";
import { Lcd } from "./lcd.js";
import { Pointing, placeText } from "./pointing.js";

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function ItemList({ items }: { items: readonly Item[] }) {
  const chosen = items.findIndex(({ line }) => line === cursorLine.value);
  const list = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    const [all, one] = [list.current, list.current?.children[chosen]];
    if (all && one instanceof HTMLElement && !all.matches(":hover"))
      all.scrollTop = one.offsetTop - all.clientHeight / 3;
  }, [chosen]);
  const press = (event: KeyboardEvent, at: number): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const next = (event.currentTarget as Element).parentElement?.children[at + arrow[1]];
    if (event.shiftKey) grab(items[at])(...arrow);
    else if (next instanceof HTMLElement) {
      next.focus();
      next.click();
    }
  };
  const point = (line: number | undefined): void => {
    pointedLine.value = line;
  };
  return (
    <fieldset ref={list} class="items" aria-label="Items on the screen. Shift with an arrow key moves one.">
      {items.map((item, at) => (
        <button
          type="button"
          key={at}
          tabIndex={at === Math.max(chosen, 0) ? 0 : -1}
          aria-current={at === chosen}
          onClick={() => goTo(item.line)}
          onKeyDown={(event) => press(event, at)}
          onPointerEnter={() => point(item.line)}
          onPointerLeave={() => point(undefined)}
        >
          <span class="line">{item.line}</span>
          <span class="what">
            {item.name} <span>{item.text}</span>
          </span>
          <span class="place">{placeText(item)}</span>
        </button>
      ))}
    </fieldset>
  );
}

function remark(): string {
  const [now, shown] = [design.value, preview.value];
  if (!now) return "";
  if (!now.preview) return "Not up to date: see Problems";
  if (now.errors > 0) return "Drawn without the lines that have errors";
  const isSample = shown !== undefined && shown.records > 0 && shown.records < (data.value?.counts.table ?? 0) - 100;
  return isSample ? `Drawn with the first ${figure(shown.records)} records` : "Click an item for its line, or drag it";
}

export function PreviewPane() {
  const shown = preview.value;
  const isStale = design.value !== undefined && !design.value.preview;
  const items = isStale ? [] : (shown?.items ?? []);
  const texts = shown?.items.map(({ text }) => text).filter(Boolean);
  return (
    <section class={`pane preview ${isStale ? "stale" : ""}`} aria-label="Preview">
      <header>
        <h2>Preview</h2>
        <span class="subject">{shown?.title}</span>
      </header>
      <div class="stage">
        <Lcd frame={shown?.frame} label={`The preview shows: ${texts?.join(", ")}`}>
          <Pointing items={items} isPreview />
        </Lcd>
        <p class="hint">{remark()}</p>
      </div>
      <ItemList items={items} />
    </section>
  );
}
