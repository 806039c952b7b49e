import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, Workspace } from "../support/cli.js";
import { longIt } from "../support/long.js";

function runWithoutSocat(noSkip) {
  const { folder } = new Workspace({
    "cable.test.mjs": `import { needs } from ${JSON.stringify(join(ROOT, "tests/support/needs.ts"))};
      needs("socat")("a cable", () => { throw new Error("the suite ran"); });`,
  });
  const args = [join(ROOT, "node_modules/vitest/vitest.mjs"), "run"];
  const env = { PATH: folder, NO_COLOR: "1", HDS_NO_SKIP: noSkip };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

longIt.each([
  ["is skipped", "", 0, "1 skipped"],
  ["fails under HDS_NO_SKIP", "1", 1, "1 failed"],
])("a suite that lacks its program %s, and says how to install it", (_, noSkip, status, count) => {
  const outcome = runWithoutSocat(noSkip);
  expect(outcome.output).toContain("sudo apt-get install socat");
  expect(outcome.output).toContain(count);
  expect(outcome.status).toBe(status);
});
