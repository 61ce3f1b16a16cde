import { setFlagsFromString } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

/** By how much a heap may outgrow what is alive in it before it is collected again. */
const GROWTH_PERCENT = 15;

/**
 * Keeps the memory of all threads close to what they need. Left alone on a machine with plenty, V8 lets garbage
 * grow to three times the live data, which for a large plant is a gigabyte. A user's own V8 option wins.
 */
export function limitHeapGrowth(): void {
  if (!process.execArgv.some((option) => /^--heap[-_]growing[-_]percent/.test(option)))
    setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}

/** Each thread would otherwise keep twice this room for its newest objects, once it has been busy. */
export const THREAD_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 24 };
