// Follows docs/season.md with two simulated readers on pseudo-terminals.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { openFile } from "../../herd/files/open.js";
import { writeWorkbook } from "../../herd/files/xlsx/write.js";
import { ROOT, Workspace } from "../support/cli.js";
import { needs } from "../support/needs.js";
import { plugCable } from "../support/pty.js";
import { rowsOf } from "./support.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const STEPS = /^(?:<!-- (.*): -->\n)?(?:```(\w+)\n([^`]*)```|((?:\|.*\n)+))/gm;
const FORMATS = { date: "dd/mm/yyyy", time: "hh:mm:ss", separator: ",", decimalPoint: "." };

function cellsOf(table: string): string[][] {
  const lines = table.trim().split("\n").toSpliced(1, 1);
  return lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

async function startReader(work: Workspace, number: number): Promise<(scenario: string) => Promise<void>> {
  await plugCable(work.path(`reader${number}`), work.path(`ttyUSB${number}`));
  const reader = work.start("run", "blank", "--port", `reader${number}`);
  onTestFinished(async () => void (await reader.stop("SIGKILL")));
  await reader.shows("stderr", "The reader is on");
  let lines = 0;
  return async (scenario) => {
    reader.child.stdin.write(scenario);
    lines += scenario.split("\n").length - 1;
    await reader.shows("stdout", ` ${lines}\n`);
    expect(reader.stdout, reader.stderr).not.toContain("failed");
  };
}

needs("socat")("the guide to a season", () => {
  it("can be followed to its end, and accounts for every record", { timeout: 600_000 }, async () => {
    const work = new Workspace({ blank: "", "weighing.hds": read("examples/weighing/weighing.hds") });
    const editProgram = (place: RegExp, text: string) =>
      work.write(
        "weighing.hds",
        work.text("weighing.hds").replace(place, () => text),
      );
    const actions: Record<string, (text: string) => unknown> = {
      "Reader A": await startReader(work, 0),
      "Reader B": await startReader(work, 1),
      "The TABLE gains": (text) => editProgram(/(?<=\nTABLE\n.*?)^(?=END)/ms, text),
      "The macro gains": (text) => editProgram(/(?<=begin_macro:ANIMAL\n.*?end_screen\n)/s, text),
      "The office saves"(table) {
        const [heading, ...rows] = cellsOf(table);
        const columns = heading.map((name) => ({ name, format: "@", characters: 20 }));
        work.write("herd.xlsx", writeWorkbook(columns, rows, true));
      },
      "The office sees"(table) {
        const [sheet] = openFile({ name: "herd.xlsx", bytes: work.bytes("herd.xlsx") }, {}, FORMATS).sheets;
        const filled = (cells: string[]) => cells.join("|").replace(/\|+$/, "");
        expect(Array.from(sheet.rows(), ({ cells }) => filled(cells))).toEqual(cellsOf(table).map(filled));
      },
    };
    let printed = "";
    for (const [, action, kind, text, table] of read("docs/season.md").matchAll(STEPS)) {
      if (action) await actions[action](text ?? table);
      if (kind === "text") expect(printed).toContain(text);
      for (const [line, args, status = "0"] of kind === "sh"
        ? text.matchAll(/^hds (.*?)(?: +# exits with (\d))?$/gm)
        : []) {
        const outcome = await work.start(...args.replace("/dev/", "").split(" ")).ended;
        printed = (outcome.stdout + outcome.stderr).replaceAll("\r", "");
        expect(outcome.status, `${line}\n${printed}`).toBe(Number(status));
      }
    }
    expect(rowsOf(work.bytes("merged.img")).map(({ length }) => length)).toEqual([7, 5]);
    const history = readdirSync(work.path("hds-history")).map((name) => name.replace(/-\d{4}-[\d-]+/, ""));
    expect(
      history
        .filter((name) => !name.startsWith("blank"))
        .sort()
        .join(" "),
    ).toBe("a-received.img a-received.img b-received.img b-received.img herd.xlsx july-sent.img june-sent.img");
    expect(readdirSync(work.folder).filter((name) => name.startsWith("backup"))).toEqual([]);
  });
});
