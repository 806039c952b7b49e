// The bar between the editor and the tabs, which shares the height between them.
import { signal } from "@preact/signals";

const [LEAST, MOST, STEP] = [25, 85, 5];

/** The editor's share, in percent. */
const share = signal(60);

share.subscribe((percent) => {
  const { style } = document.documentElement;
  style.setProperty("--upper", `${percent}fr`);
  style.setProperty("--lower", `${100 - percent}fr`);
});

function setShare(percent: number): void {
  share.value = Math.min(Math.max(Math.round(percent), LEAST), MOST);
}

function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
  const bar = currentTarget as Element;
  const room = bar.parentElement?.getBoundingClientRect();
  if (room && bar.hasPointerCapture(pointerId)) setShare((100 * (clientY - room.top)) / room.height);
}

export function Splitter() {
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label="Height of the editor"
      aria-valuenow={share.value}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={({ key }) => setShare(share.value + ({ ArrowUp: -STEP, ArrowDown: STEP }[key] ?? 0))}
    />
  );
}
