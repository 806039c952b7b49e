import { setImmediate } from "node:timers/promises";
import { afterAll, beforeEach, vi } from "vitest";
import { killChildren } from "./cli.js";

// No board is behind the tests' serial ports, so no transfer need wait for one to restart.
process.env.HDS_NO_RESET_WAIT = "1";

// Vitest fails a run if a worker hears nothing for a minute, and a row of synchronous tests never listens.
beforeEach(() => setImmediate());

// Test files share their modules and globals.
afterAll(() => {
  killChildren();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
