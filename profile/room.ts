// How much of a project a memory of one size holds, and how much more it would take.
import { capacityOf, guaranteedCapacityOf } from "../herd/capacity.js";
import { SOLID } from "../image/pack/packing-levels.js";
import { type Plan, planImage } from "../image/pack/plan.js";
import type { Project } from "../image/pack/project.js";
import { type Survey, survey } from "../image/pack/survey.js";
import { writeImage } from "../image/pack/write.js";
import { LOG, TABLE, type TableId } from "../image/schema/schema.js";
import { PAGE_BYTES } from "../image/store/api.js";
import { ERASED, MemoryEeprom } from "../image/store/memory-eeprom.js";
import { openVolume } from "../image/store/mount.js";
import type { Volume } from "../image/store/volume.js";
import { firstRows } from "./variants.js";

export interface Room {
  plan: Plan;
  fits: boolean;
  /** By table: the records that it could grow to on the reader or, if the project does not fit, be built with. */
  capacity: [number, number];
  /**
   * By table: the records that it could grow to on the reader whatever their values. If the project does not fit,
   * this is for a table that starts empty.
   */
  guaranteed: [number, number];
}

/** The search for the most rows that fit stops within this part of the answer. */
const PRECISION = 1 / 500;

export function eepromOf(plan: Plan): Uint8Array {
  const used = writeImage(plan);
  const bytes = new Uint8Array(plan.project.memory).fill(ERASED, used.length);
  bytes.set(used);
  return bytes;
}

/** How many of a table's first rows fit beside the whole of the other table. */
export function rowsFitting(surveyed: Survey, id: TableId): number {
  const { project } = surveyed;
  const measured = (rows: number): { rows: number; over: number } => {
    const { neededBytes } = planImage(survey(firstRows(project, id, rows), surveyed), SOLID);
    return { rows, over: neededBytes - project.memory };
  };
  let high = measured(project.tables[id].rows.length);
  if (high.over <= 0) return high.rows;
  let low = measured(0);
  if (low.over > 0) return 0;
  for (let round = 0; high.rows - low.rows > Math.max(1, low.rows * PRECISION); round++) {
    // Size is nearly linear in rows. Aiming a little past the estimate closes in from both sides.
    const estimate = low.rows + ((high.rows - low.rows) * low.over) / (low.over - high.over);
    const past = Math.max(1, (estimate * PRECISION) / 2) * (round % 2 ? -1 : 1);
    const probe = measured(Math.min(high.rows - 1, Math.max(low.rows + 1, Math.round(estimate + past))));
    if (probe.over <= 0) low = probe;
    else high = probe;
  }
  return low.rows;
}

const volumeOf = (plan: Plan): Volume => openVolume(new MemoryEeprom(eepromOf(plan)));
const byTable = (figureOf: (id: TableId) => number): [number, number] => [figureOf(TABLE), figureOf(LOG)];

function guaranteedFromEmpty(surveyed: Survey, id: TableId): number {
  const plan = planImage(survey(firstRows(surveyed.project, id, 0), surveyed));
  return plan.neededBytes <= plan.project.memory ? guaranteedCapacityOf(volumeOf(plan), id) : 0;
}

export function roomIn(whole: Survey, memory: number): Room {
  const project: Project = { ...whole.project, memory };
  const surveyed = { ...whole, project };
  const plan = planImage(surveyed);
  if (plan.neededBytes <= memory) {
    const volume = volumeOf(plan);
    const capacity = byTable((id) => capacityOf(volume, id));
    return { plan, fits: true, capacity, guaranteed: byTable((id) => guaranteedCapacityOf(volume, id)) };
  }
  // A table that is far too large alone leaves the other no room, and that needs no search.
  const capacity = byTable((id) =>
    plan.tables[1 - id].slotPages * PAGE_BYTES > memory ? 0 : rowsFitting(surveyed, id),
  );
  const guaranteed = byTable((id) => capacity[id] && Math.min(capacity[id], guaranteedFromEmpty(surveyed, id)));
  return { plan, fits: false, capacity, guaranteed };
}
