import fc from 'fast-check';

fc.configureGlobal({ seed: 20_250_101, numRuns: 300 });
