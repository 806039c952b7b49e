// Moves an item on the LCD by rewriting the coordinates in its line.
import { LCD_HEIGHT, LCD_WIDTH } from "../../vm/picture/frame.js";
import type { Item } from "../worker/items.js";
import { editor } from "./editor.js";

const LAST = [LCD_WIDTH - 1, LCD_HEIGHT - 1];

function coordinatesOf({ line, points }: Item): { from: number; to: number; value: number }[] {
  const { doc } = editor.state;
  if (line > doc.lines) return [];
  const { text, from } = doc.line(line);
  const pattern = new RegExp(`^\\s*\\w+\\s*\\(${new Array(2 * points).fill("\\s*(\\d+)\\s*").join(",")}[,)]`, "d");
  const [, ...spans] = pattern.exec(text)?.indices ?? [];
  return spans.flatMap((span) =>
    span ? [{ from: from + span[0], to: from + span[1], value: Number(text.slice(...span)) }] : [],
  );
}

/** Gives a function that puts the item so far from where it is now, or as far as the LCD allows. */
export function grab(item: Item): (across: number, down: number) => void {
  const start = coordinatesOf(item).map(({ value }) => value);
  return (...wanted) => {
    const shifts = wanted.map((shift, axis) => {
      const values = start.filter((_, at) => at % 2 === axis);
      return Math.min(Math.max(shift, -Math.min(...values)), LAST[axis] - Math.max(...values));
    });
    const changes = coordinatesOf(item).flatMap(({ from, to, value }, at) => {
      const moved = start[at] + shifts[at % 2];
      return moved === value || Number.isNaN(moved) ? [] : [{ from, to, insert: String(moved) }];
    });
    if (changes.length > 0) editor.dispatch({ changes });
  };
}
