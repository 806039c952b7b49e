import { type Bitmap, transpose } from "./bitmap.js";

/** How much an uneven shrink counts against strokes that run together. */
const UNEVEN_COST = 0.7;

/** What is lost when row `y` and the next become one: above all, the gaps that keep strokes apart. */
function mergeCost(rows: Bitmap, y: number): number {
  let cost = 0;
  for (let x = 0; x < rows[y].length; x++) {
    const [above, upper, lower, below] = [y - 1, y, y + 1, y + 2].map((row) => rows[row]?.[x] ?? false);
    if (upper !== lower) cost += (upper ? below : above) ? 2 : 0.1;
  }
  return cost;
}

function shrinkRows(bitmap: Bitmap, height: number): Bitmap {
  const rows = [...bitmap];
  const merged = rows.map(() => 0);
  while (rows.length > height) {
    const costs = rows.slice(1).map((_, y) => mergeCost(rows, y) + UNEVEN_COST * (merged[y] + merged[y + 1]));
    const y = costs.indexOf(Math.min(...costs));
    const both = rows[y].map((dark, x) => dark || rows[y + 1][x]);
    rows.splice(y, 2, both);
    merged.splice(y, 2, merged[y] + merged[y + 1] + 1);
  }
  return rows;
}

/** Merges neighbouring rows and columns where that does least harm, since plain scaling would blot the strokes. */
export function shrink(bitmap: Bitmap, size: number): Bitmap {
  return transpose(shrinkRows(transpose(shrinkRows(bitmap, size)), size));
}
