import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";

/** Joins two new terminals, at these paths, as a cable would. Gives a function that pulls it; the test's end does too. */
export async function plugCable(one: string, other: string): Promise<() => Promise<void>> {
  const socat = spawn(
    "socat",
    [one, other].map((path) => `pty,raw,echo=0,link=${path}`),
  );
  const ended = once(socat, "exit");
  const pull = async () => {
    socat.kill();
    await ended;
  };
  onTestFinished(pull);
  await vi.waitFor(() => expect(existsSync(one) && existsSync(other)).toBe(true), { timeout: 30_000, interval: 10 });
  return pull;
}
