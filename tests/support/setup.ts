import { setImmediate } from "node:timers/promises";
import { beforeEach } from "vitest";

// Vitest fails a run if a worker hears nothing for a minute, and a row of synchronous tests never listens.
beforeEach(() => setImmediate());
