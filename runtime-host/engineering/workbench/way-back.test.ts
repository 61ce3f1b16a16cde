import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Outdated } from './plan.ts';
import { WayBack } from './way-back.ts';

const folderWith = (bytes) => ({ readIfPresent: async () => bytes });

test('the way back gives the bytes that a change replaced, wherever in a long file they were', async () => {
  const text = fc
    .array(fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(1, 4095, 4096, 9000)), { maxLength: 3 })
    .map((runs) => runs.map(([sign, count]) => sign.repeat(count)).join(''));
  await fc.assert(
    fc.asyncProperty(text, text, text, text, async (start, old, edited, end) => {
      const [before, after] = [old, edited].map((middle) => Buffer.from(start + middle + end));
      const wayBack = new WayBack({ files: [{ file: 'project.yaml', before, after }] });
      const [change] = (await wayBack.plan(folderWith(after))).files;
      expect([change.before.equals(after), change.after.equals(before)]).toEqual([true, true]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('there is no way back through a file that has changed again, or is gone', async () => {
  const wayBack = new WayBack({
    files: [{ file: 'project.yaml', before: Buffer.from('a'), after: Buffer.from('b') }],
  });
  for (const now of [Buffer.from('c'), undefined])
    await expect(wayBack.plan(folderWith(now))).rejects.toThrow(Outdated);
});
