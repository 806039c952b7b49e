// What docs/porting.md and docs/exec-protocol.md say, done.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { imageOf, STRANGER } from "../../conformance/cases/sample.js";
import { deviceFiles } from "../../engines/build-cache.js";
import { buildHost } from "../../engines/host/engine.js";
import { loadImage } from "../../image/file.js";
import { isDark } from "../../vm/picture/frame.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player } from "../../vm/scenario/play.js";
import { ROOT, Workspace } from "../support/cli.js";
import { LONG, longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { BUILD_MS } from "./support.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const range = (length) => Array.from({ length }, (_, at) => at);

test("the porting guide names every function of the port", () => {
  const names = read("device/core/port.h").match(/(?<=^\w+ )(port|hds)_\w+(?=\()/gm);
  expect(names).toHaveLength(20);
  expect(names.filter((name) => !read("docs/porting.md").includes(`\`${name}(`))).toEqual([]);
});

needs("cc")("with the system's C compiler", () => {
  longIt(
    "the minimal port stores a scanned tag, as the reference does",
    () => {
      const image = imageOf({
        header: "BT_true",
        actions: "ReadNew(table.EID)",
        screen: "PrintExp(0,0,2,count(table))",
        script: "",
      });
      const work = new Workspace({ "sample.img": image });
      const sources = deviceFiles(["minimal", "core"], ".c");
      execFileSync("cc", ["-std=c11", "-Wall", "-Wextra", "-Werror", ...sources, "-o", work.path("minimal")]);
      const ran = spawnSync(work.path("minimal"), [work.path("sample.img")], { input: "eertwoee", encoding: "latin1" });

      const player = new Player(loadImage(image).bytes);
      player.play(parseScenario(`menu "Go"\ntag ${STRANGER}\npower-cycle\nmenu "Go"\nexpect text "4"`, "steps.txt"));
      const { frame } = player.bench.simulator.port;
      const picture = range(64).map(
        (y) =>
          `${range(128)
            .map((x) => (isDark(frame, x, y) ? "#" : " "))
            .join("")}\n`,
      );
      expect(ran).toMatchObject({ status: 0, stdout: picture.join("") });
      expect(ran.stderr).toBe("|10000000982000000000099,2026-01-01,00:00:00\r\n");
    },
    BUILD_MS,
  );

  test(
    "the exec protocol's example is what the host build answers",
    () => {
      const linesAfter = (mark) =>
        Array.from(
          read("docs/exec-protocol.md").matchAll(new RegExp(`^${mark} (.*)`, "gm")),
          ([, line]) => `${line}\n`,
        );
      const answers = execFileSync(buildHost({ checked: LONG }), {
        input: linesAfter("→").join(""),
        encoding: "latin1",
      });
      expect(answers.replace(/(?<=(frame|setup):\w{4})\w+/g, "…")).toBe(linesAfter("←").join(""));
      expect(answers).toContain("frame:");
    },
    BUILD_MS,
  );
});
