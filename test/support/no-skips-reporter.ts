/** With MNEMO_FORBID_SKIPS set, a skipped test fails the run: a check that did not run proves nothing. */
export default class NoSkipsReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped)
      console.log(`Skipped: ${test.fullName}: ${test.result().note ?? 'no reason given'}`);
    if (skipped.length > 0 && process.env.MNEMO_FORBID_SKIPS) process.exitCode = 1;
  }
}
