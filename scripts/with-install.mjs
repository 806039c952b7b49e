// Installs the packages if any is missing, then runs one of them: node scripts/with-install.mjs vitest run
// This is plain JavaScript, because on a fresh clone there is nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

function readJson(...path) {
  const file = join(ROOT, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function missingPackages() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json")?.packages ?? {};
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const installed = readJson("node_modules", name, "package.json")?.version;
    return installed === undefined || installed !== (locked[`node_modules/${name}`]?.version ?? installed);
  });
}

function install(missing) {
  // The install runs `prepare`, which comes back here.
  if (process.env.HDS_INSTALLING) fail(`npm did not install ${missing.join(", ")}. Remove node_modules and try again.`);
  console.error("Installing the packages…");
  // npm hands its own flags down, and those of `npm install --global` or `npm pack --dry-run` must not count here.
  const flags =
    "--prefix=. --global=false --location=project --dry-run=false --include=dev --no-save --no-audit --no-fund";
  const env = { ...process.env, HDS_INSTALLING: "1" };
  // Standard output belongs to the tool. The shell finds npm.cmd on Windows.
  const { status } = spawnSync(`npm install ${flags}`, { cwd: ROOT, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) fail("The packages could not be installed: see npm's message above.");
}

if (Number.parseInt(process.versions.node, 10) < 20) fail(`This needs Node 20 or later, not ${process.version}.`);
const missing = missingPackages();
if (missing.length > 0) install(missing);

const [tool, ...args] = process.argv.slice(2);
const { bin } = readJson("node_modules", tool, "package.json");
const script = join(ROOT, "node_modules", tool, typeof bin === "string" ? bin : bin[tool]);
process.exitCode = spawnSync(process.execPath, [script, ...args], { stdio: "inherit" }).status ?? 1;
