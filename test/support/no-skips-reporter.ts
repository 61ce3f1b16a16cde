import { NO_CORPUS } from './corpus.ts';

/**
 * With MNEMO_FORBID_SKIPS set, a skipped test fails the run: a check that did not run proves nothing. The tests of the
 * corpus are excused, since it cannot be installed.
 */
export default class NoSkipsReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped)
      console.log(`Skipped: ${test.fullName}: ${test.result().note ?? 'no reason given'}`);
    if (process.env.MNEMO_FORBID_SKIPS && skipped.some((test) => test.result().note !== NO_CORPUS))
      process.exitCode = 1;
  }
}
