import { expect, test } from 'vitest';
import { SampleQueue } from './sample-queue.ts';

test('a queue gives its samples back as they came, also after it has grown and shrunk', () => {
  const values = [1.5, null, 'text', true, false, 0, '', NaN];
  const queue = new SampleQueue();
  for (const count of [200_000, 9, 300]) {
    const sampleAt = (index) => [
      2 ** 31 - 1 - index,
      values[index % 8],
      index % 65_536,
      1e12 + index,
      index % 3 === 0,
    ];
    for (let index = 0; index < count; index++) queue.add(...sampleAt(index));
    const taken = [];
    queue.drain((...sample) => taken.push(sample));
    expect(taken.length).toBe(count);
    expect(
      taken.filter((sample, index) => !sampleAt(index).every((part, at) => Object.is(part, sample[at]))),
    ).toEqual([]);
    expect(queue.isEmpty).toBe(true);
  }
});
