import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { build } from "../../compiler/build.js";
import { checkSource } from "../../compiler/check/index.js";
import { starterProgram } from "../../compiler/init/index.js";
import { openImage } from "../../herd/herd.js";
import { decodeText } from "../../text/decode.js";
import { runScenario } from "../../vm/scenario/run.js";
import { bytesOf } from "./support.js";

export const tag = (number) => `982${String(1000 + number).padStart(12, "0")}`;
export const table = (heading, count, rowOf) =>
  [heading, ...Array.from({ length: count }, (_, at) => rowOf(at))].join("\n");
export const caseFile = (name) => readFileSync(new URL(`cases/${name}`, import.meta.url));

const contents = (image) => {
  const herd = openImage(image);
  return { rows: [...herd.table.rows()], log: [...herd.log.rows()] };
};

/** Runs init, checks the saved program strictly, and builds it with the options that init gives. */
export function start(content, given = {}) {
  const file = { name: "herd.csv", bytes: typeof content === "string" ? bytesOf(content) : content };
  const starter = starterProgram(file, { today: "2026-03-14", commandFor: () => "hds build", ...given });
  const { text, encoding } = decodeText(starter.bytes, { file: "app.hds" });
  const saved = { encoding, hasByteOrderMark: false };
  const { program, diagnostics } = checkSource(text, { file: "app.hds", strict: true, saved });
  expect(diagnostics).toEqual([]);
  const { options } = starter;
  const { image } = build({ file: "app.hds", text }, { ...options, table: file, log: options.events && file });
  const { formats, tables } = program.schema;
  const described = ({ name, type, mask, options }) => `${name} ${type} ${mask || options}`.trim();
  return {
    ...starter,
    ...contents(image),
    encoding,
    image,
    columns: tables[0].map(described),
    logColumns: tables[1].map(described),
    formats,
    first: tables[0][0],
    menu: program.menu.get(0).items.map(({ label }) => label),
    notes: starter.table.flatMap(({ heading, note }) => (note ? `${heading}: ${note}` : [])).join("\n"),
    warnings: starter.diagnostics.map(({ line, message }) => `${line}: ${message}`),
    /** Plays the steps on a reader, and gives its records afterwards. */
    play: (...steps) => contents(runScenario(image, ["clock 2026-05-01 09:15:00", ...steps].join("\n")).image),
  };
}
