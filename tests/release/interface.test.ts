// What was written against a release keeps working. More may be added, and nothing taken away.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadCommand } from "../../cli/command-list.js";
import * as library from "../../index.js";

const read = (name) => readFileSync(new URL(`0.1.0/${name}`, import.meta.url));

it.each(Object.entries(JSON.parse(read("commands.json").toString())))(
  "hds %s takes its released arguments and flags",
  async (name, released) => {
    const { registeredArguments, options } = await loadCommand(name);
    expect(registeredArguments.length).toBeGreaterThanOrEqual(released.arguments.length);
    expect(registeredArguments.filter(({ required }, at) => required && !released.arguments[at])).toEqual([]);
    for (const { short, long, takesValue, choices } of released.options) {
      const option = options.find((known) => known.long === long);
      expect(option, long).toBeDefined();
      if (short) expect(option.short, long).toBe(short);
      expect(option.required || option.optional, long).toBe(takesValue);
      if (option.argChoices) expect(option.argChoices, long).toEqual(expect.arrayContaining(choices));
    }
    const mandatory = (flags) => flags.filter((flag) => flag.mandatory).map(({ long }) => long);
    expect(mandatory(released.options)).toEqual(expect.arrayContaining(mandatory(options)));
  },
);

it("the library has its released exports", () => {
  const functions = "ImageFault InputError build check exportTable formatDiagnostic inspectImage openImage runScenario";
  expect(Object.keys(library)).toEqual(expect.arrayContaining(functions.split(" ")));
  const { table } = library.openImage(read("used.img"));
  for (const name of "rows row seek seekTag sort filter count capacity".split(" "))
    expect(table[name], name).toBeTypeOf("function");
});

it("the released program builds, and its scenario enters the same records", () => {
  const source = { file: "treatments.hds", text: read("treatments.hds").toString() };
  const fresh = library.openImage(read("fresh.img"));
  const [table, log] = ["table", "log"].map((name) => ({ name, bytes: library.exportTable(fresh, name) }));
  const { image } = library.runScenario(library.build(source, { table, log }).image, read("used.scenario").toString());
  const recordsOf = (herd) => [[...herd.table.rows()], [...herd.log.rows()], herd.globals];
  expect(recordsOf(library.openImage(image))).toEqual(recordsOf(library.openImage(read("used.img"))));
});
