import type { GenerateSettings } from '../../../shared/model/project-schema.ts';

export type SignalGenerator = (now: number) => number;

/** Each gives a share from 0 to 1 for a phase from 0 to 1. */
const WAVES = {
  sine: (phase) => (1 + Math.sin(2 * Math.PI * phase)) / 2,
  sawtooth: (phase) => phase,
  triangle: (phase) => 1 - Math.abs(2 * phase - 1),
  square: (phase) => (phase < 0.5 ? 1 : 0),
} satisfies Record<string, (phase: number) => number>;

export function createGenerator({
  wave = 'sine',
  min = 0,
  max = 1,
  period = 10_000,
}: GenerateSettings): SignalGenerator {
  if (wave !== 'random') return (now) => min + (max - min) * WAVES[wave]((now % period) / period);
  let cycle = NaN;
  let value = min;
  return (now) => {
    if (Math.floor(now / period) !== cycle) {
      cycle = Math.floor(now / period);
      value = min + (max - min) * Math.random();
    }
    return value;
  };
}
