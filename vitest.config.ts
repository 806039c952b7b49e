import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: ["tests/support/global-setup.ts"],
    // Loading the sources afresh for each test file would take longer than most of the tests do.
    isolate: false,
    setupFiles: ["tests/support/setup.ts"],
    // By default vitest leaves a core free, which on a machine with two is half of them.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
