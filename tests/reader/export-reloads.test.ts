// Whatever a reader comes to hold, its export builds again to the same data.
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { build } from "../../compiler/build.js";
import { generatedCases, playSession } from "../../conformance/generate/cases.js";
import { isTransferMove } from "../../conformance/generate/user.js";
import { exportTable } from "../../herd/export.js";
import { openImage } from "../../herd/herd.js";
import { saveMemory } from "../../image/dump.js";
import { InputError } from "../../text/diagnostic.js";
import { scaled } from "../support/long.js";

const CASES = scaled(10, 600);

const rowsOf = (herd) => ({ table: [...herd.table.rows()], log: [...herd.log.rows()] });

function rebuilt(text, herd) {
  const file = (which) =>
    herd.schema.tables[which === "log" ? 1 : 0].length > 0
      ? { name: which, bytes: exportTable(herd, which) }
      : undefined;
  try {
    return rowsOf(openImage(build({ file: "app.hds", text }, { table: file("table"), log: file("log") }).image));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message, error.diagnostics.find(({ severity }) => severity === "error")];
  }
}

test("after any generated events, power cuts included, the export builds again to the same data", async () => {
  let changed = 0;
  let cuts = 0;
  for (const { seed, recipe, project } of generatedCases(0, CASES)) {
    await setImmediate();
    const moves = recipe.session.moves.filter((move) => !isTransferMove(move));
    const { eeprom, recording } = playSession(project, { moves, damage: [] });
    const herd = openImage(saveMemory(eeprom));
    expect.soft(rebuilt(project.source, herd), `case ${seed}`).toEqual(rowsOf(herd));
    changed += Number(JSON.stringify(rowsOf(herd)) !== JSON.stringify(rowsOf(openImage(saveMemory(project.eeprom)))));
    cuts += recording.steps.filter(({ event }) => event.kind === "cut").length;
  }
  expect(Math.min(changed, cuts)).toBeGreaterThan(CASES / 5);
}, 600_000);
