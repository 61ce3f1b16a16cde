import { configDefaults, defineConfig } from 'vitest/config';

/** What `npm test` runs: all unit tests, and a path through the host, the viewer and the designer. */
const QUICK = [
  '{shared,runtime-host,viewer,designer}/**/*.test.ts',
  'test/host/{access,command-line,journal,model,scenarios}.test.ts',
  'test/faults/crash.test.ts',
  'test/releases/compare.test.ts',
  'test/browser/{commands,viewer}.test.ts',
  'test/designer/walkthrough.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK } },
      {
        extends: true,
        test: {
          name: 'rest',
          include: ['test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...QUICK],
        },
      },
    ],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', './test/support/no-skips-reporter.ts'],
    // Generous, because they only end tests that are already failing.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    maxWorkers: 2,
  },
});
