import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const scratch = process.env.HDS_TEST_SCRATCH ?? "";
const children: ChildProcessWithoutNullStreams[] = [];

/** The setup calls this after each test file. */
export function killChildren(): void {
  for (const child of children.splice(0)) child.kill("SIGKILL");
}

export const mainScript = (): string => join(scratch, "package/dist/cli/main.js");

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** An `hds` that is still running. `stdout` and `stderr` hold what it has printed so far. */
export class Running {
  stdout = "";
  stderr = "";
  readonly ended: Promise<Outcome>;

  constructor(readonly child: ChildProcessWithoutNullStreams) {
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        this[stream] += text;
      });
    }
    this.ended = new Promise((resolve) => {
      child.on("close", (status) => resolve({ status, stdout: this.stdout, stderr: this.stderr }));
    });
  }

  async shows(stream: "stdout" | "stderr", text: string | RegExp): Promise<void> {
    await vi.waitFor(() => expect(this[stream], this.stderr).toMatch(text), { timeout: 60_000, interval: 20 });
  }

  stop(signal: NodeJS.Signals = "SIGINT"): Promise<Outcome> {
    this.child.kill(signal);
    return this.ended;
  }
}

/** A temporary folder in which `hds` runs. It is removed after the tests. */
export class Workspace {
  readonly folder = fs.mkdtempSync(join(scratch, "work-"));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): void {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  text(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  bytes(name: string): Uint8Array {
    return new Uint8Array(fs.readFileSync(this.path(name)));
  }

  has(name: string): boolean {
    return fs.existsSync(this.path(name));
  }

  hds(...args: string[]): Outcome {
    const options = { cwd: this.folder, encoding: "utf8", maxBuffer: 1 << 28, timeout: 110_000 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [mainScript(), ...args], options);
    return { status, stdout, stderr };
  }

  start(...args: string[]): Running {
    const child = spawn(process.execPath, [mainScript(), ...args], { cwd: this.folder });
    children.push(child);
    return new Running(child);
  }
}
