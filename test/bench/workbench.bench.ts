import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { report } from './figures.ts';

const members = Array.from(
  { length: 9 },
  (_, index) => `      In${index}: { type: float, initial: ${index} }\n`,
).join('');
const objects = Array.from({ length: 10_000 }, (_, index) => `  U${index}: { type: Unit }\n`).join('');

async function timed(name, action) {
  const start = performance.now();
  await action();
  report(`Workbench, 100,000 tags: ${name}`, performance.now() - start, 'ms');
}

test('the explorer and the model editor with 100,000 tags', async () => {
  const { page, button, field, row, type, apply } = await openDesigner({
    'project.yaml': `version: 1\ntypes:\n  Unit:\n    members:\n${members}tags:\n${objects}`,
  });
  await button('Plant');
  await row('U0').waitFor();
  await timed('search, until values show', async () => {
    await field('Search the plant').fill('in');
    await row('U0.In1').getByText('Good').waitFor();
  });
  const rate = await page.getByRole('tree', { name: 'Live tags' }).evaluate(async (list) => {
    const start = performance.now();
    for (let frame = 0; frame < 240; frame++) {
      list.scrollTop += 84;
      await new Promise(requestAnimationFrame);
    }
    return 240_000 / (performance.now() - start);
  });
  report('Workbench, 100,000 tags: scrolling', rate, 'frames a second');

  await timed('open the model editor', async () => {
    await button('Model');
    await row('U5').click();
  });
  await timed('check an edit', async () => {
    await type('Caption', 'x');
    await expect.poll(() => field('Model state').textContent()).toContain('Checked');
  });
  await timed('apply it', apply);
});
