// Loaded into each thread of a host. A file in the folder MNEMO_TEST_ORDERS holds the project's thread still, or ends it.
const { existsSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { workerData } = require('node:worker_threads');

const fileOf = (name) => join(process.env.MNEMO_TEST_ORDERS, name);

if (workerData?.environment)
  setInterval(() => {
    if (existsSync(fileOf('hold'))) writeFileSync(fileOf('held'), '');
    while (existsSync(fileOf('hold'))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    if (!existsSync(fileOf('crash'))) return;
    rmSync(fileOf('crash'));
    throw new Error('The test has ended this thread.');
  }, 10).unref();
