import { defineConfig } from 'vitest/config';

// Benchmarks print their figures and judge none, because those depend on the machine.
export default defineConfig({
  test: {
    include: ['test/bench/*.bench.ts'],
    fileParallelism: false,
    disableConsoleIntercept: true,
    testTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
