import { defineConfig } from 'vitest/config';

// Too slow for every change: run them before a release.
export default defineConfig({
  test: {
    include: ['test/long/*.long.ts'],
    fileParallelism: false,
    disableConsoleIntercept: true,
    testTimeout: 3_600_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
