import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.{ts,tsx}"],
    testTimeout: 60_000,
    // Vitest leaves one core free by default, which on a two-core machine is half of them.
    maxWorkers: availableParallelism(),
  },
});
