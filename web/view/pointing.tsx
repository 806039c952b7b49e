// Lies over an LCD: outlines the item under the pointer, finds its line, and lets it be dragged.
import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { LCD_HEIGHT, LCD_WIDTH } from "../../vm/picture/frame.js";
import type { Rectangle } from "../../vm/screen/lcd.js";
import { goTo } from "../editor/editor.js";
import { grab } from "../editor/move.js";
import { cursorLine, pointedLine } from "../state/design.js";
import type { Item } from "../worker/items.js";

/** So that a field with nothing in it can be pointed at. */
const LEAST_WIDTH = 6;
/** A line is hard to hit exactly, and a click must not move anything. */
const SLACK = 1;
const DRAG_STARTS_PX = 4;

type Point = { x: number; y: number };

function extent({ area }: Item): Rectangle {
  return area.right < area.left ? { ...area, right: area.left + LEAST_WIDTH - 1 } : area;
}

function itemAt(items: readonly Item[], { x, y }: Point): Item | undefined {
  const distance = (item: Item): number => {
    const { left, top, right, bottom } = extent(item);
    const outside = Math.max(left - x, x - right, top - y, y - bottom);
    return item.name === "DrawRec" ? Math.abs(outside) : Math.max(outside, 0);
  };
  const pixels = ({ area }: Item): number => (area.right - area.left + 1) * (area.bottom - area.top + 1);
  const near = items.filter((item) => distance(item) <= SLACK);
  return near.sort((a, b) => distance(a) - distance(b) || pixels(a) - pixels(b))[0];
}

export function placeText({ area }: Item): string {
  const width = area.right - area.left + 1;
  return `x ${area.left}, y ${area.top}${width > 0 ? ` · ${width} × ${area.bottom - area.top + 1}` : ""}`;
}

function Outline({ item, look }: { item: Item; look: string }) {
  const { left, top, right, bottom } = extent(item);
  return <rect class={look} x={left - 0.5} y={top - 0.5} width={right - left + 2} height={bottom - top + 2} />;
}

function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
  const { left, top, width } = (currentTarget as Element).getBoundingClientRect();
  const pixel = (offset: number): number => Math.floor((offset * LCD_WIDTH) / width);
  return { x: pixel(clientX - left), y: pixel(clientY - top) };
}

interface Drag {
  line: number;
  from: Point;
  event: PointerEvent;
  started: boolean;
  move(across: number, down: number): void;
}

export function Pointing({ items, isPreview }: { items: readonly Item[]; isPreview?: boolean }) {
  const pointer = useSignal<Point | undefined>(undefined);
  const drag = useRef<Drag | undefined>(undefined);
  const at = pointer.value;
  const held = items.find(({ line }) => line === drag.current?.line);
  const pointed = held ?? (at && itemAt(items, at));
  useEffect(() => {
    pointedLine.value = pointed?.line;
  }, [pointed?.line]);

  const press = (event: PointerEvent): void => {
    const from = pointOf(event);
    const item = itemAt(items, from);
    pointer.value = from;
    if (!item || event.button !== 0) return;
    goTo(item.line);
    if (!isPreview || item.points === 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    drag.current = { line: item.line, from, event, started: false, move: grab(item) };
  };
  const move = (event: PointerEvent): void => {
    const [to, dragged] = [pointOf(event), drag.current];
    pointer.value = to;
    if (!dragged) return;
    dragged.started ||= Math.hypot(event.x - dragged.event.x, event.y - dragged.event.y) >= DRAG_STARTS_PX;
    if (dragged.started) dragged.move(to.x - dragged.from.x, to.y - dragged.from.y);
  };
  const release = (): void => {
    drag.current = undefined;
  };
  const leave = (): void => {
    pointer.value = undefined;
  };

  const look = ({ line }: Item): string | false =>
    line === pointedLine.value ? "pointed" : isPreview === true && line === cursorLine.value && "current";
  return (
    <>
      <svg
        class={`pointing ${pointed ? (isPreview ? "movable" : "findable") : ""}`}
        viewBox={`0 0 ${LCD_WIDTH} ${LCD_HEIGHT}`}
        aria-hidden="true"
        onPointerDown={press}
        onPointerMove={move}
        onLostPointerCapture={release}
        onPointerLeave={leave}
      >
        {items.map((item) => [look(item)].map((name) => name && <Outline key={name} item={item} look={name} />))}
      </svg>
      {at && (
        <output class={`readout ${at.y < LCD_HEIGHT / 2 ? "low" : "high"}`}>
          {pointed ? `${pointed.name} · line ${pointed.line} · ${placeText(pointed)}` : `x ${at.x}, y ${at.y}`}
        </output>
      )}
    </>
  );
}
