import { expect, test } from 'vitest';
import { Trace } from './trace.ts';

test('a long recording stays small, and keeps a spike and a gap', () => {
  const trace = new Trace(100_000);
  for (let time = 0; time < 300_000; time += 5)
    trace.add(time, time === 250_035 ? 99 : time === 260_035 ? null : time % 7);
  expect(trace.points.length).toBeLessThan(5000);
  expect(trace.points).toContainEqual([250_035, 99]);
  expect(trace.points).toContainEqual([260_035, null]);
  expect(trace.points[1][0]).toBeGreaterThanOrEqual(199_995);
});

test('a change after a rest is a step, and a clock that is set back starts the trace anew', () => {
  const trace = new Trace(60_000);
  for (let time = 0; time <= 10_000; time += 200) trace.add(time, 1);
  trace.add(10_100, 5);
  expect(trace.points.slice(-2)).toEqual([
    [10_000, 1],
    [10_100, 5],
  ]);
  trace.add(3000, 2);
  expect(trace.points).toEqual([[3000, 2]]);
});
