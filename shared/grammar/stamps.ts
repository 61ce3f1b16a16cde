import { Quality, isGood } from '../model/quality.ts';
import { NEVER_READ, toNumber, type Sample } from '../model/sample.ts';
import type { ExtraFunctions, FunctionDeclaration } from './functions.ts';

/** A sample whose quality or time its author has chosen, so that an assignment keeps it. */
export interface Stamped extends Sample {
  readonly keepsQuality?: boolean;
  readonly keepsTime?: boolean;
}

const LATEST_TIME = 8.64e15;

function stamping(keepsQuality: boolean, keepsTime: boolean): FunctionDeclaration {
  const count = 1 + Number(keepsQuality) + Number(keepsTime);
  const applyToSamples = ([sample = NEVER_READ, ...stamps]: readonly Sample[]): Stamped => {
    const numbers = stamps.map(({ value }) => toNumber(value ?? NaN));
    const quality = keepsQuality ? (numbers[0] ?? NaN) : sample.quality;
    const time = keepsTime ? Math.round(numbers.at(-1) ?? NaN) : sample.time;
    if (!stamps.every((stamp) => isGood(stamp.quality))) return { ...sample, quality: Quality.badOperand };
    const fits =
      Number.isInteger(quality) && quality >= 0 && quality <= 255 && time >= 0 && time <= LATEST_TIME;
    // What has no value cannot be made good.
    if (!fits || (sample.value === null && isGood(quality))) return { ...sample, quality: Quality.overflow };
    return {
      ...sample,
      quality,
      time,
      ...(keepsQuality && { keepsQuality }),
      ...(keepsTime && { keepsTime }),
    };
  };
  return { arity: [count, count], takes: [undefined, 'number'], apply: () => NaN, applyToSamples };
}

/** For formulas and procedures. A screen may not call a bad value good. */
export const STAMPS: ExtraFunctions = new Map([
  ['VQ', stamping(true, false)],
  ['VT', stamping(false, true)],
  ['VQT', stamping(true, true)],
]);
