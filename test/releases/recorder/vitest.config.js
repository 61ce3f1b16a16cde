import { defineConfig } from 'vitest/config';

// The recorder is run by hand, once for each release. It runs under Vitest to share the tests' helpers.
export default defineConfig({
  test: {
    include: ['test/releases/recorder/record.ts'],
    testTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 25 } },
  },
});
