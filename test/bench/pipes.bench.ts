import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { pipe, pipesOf, placed } from '../support/diagram.ts';
import { OPEN_PROJECT, svg } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

const COUNT = 200;
const COLUMNS = 20;
const placeOf = (index) => [
  100 + (index % COLUMNS) * 150,
  100 + Math.floor(index / COLUMNS) * 170 + (index % 3) * 16,
];

/** Pumps and valves in rows. Each has a pipe to the next, and the last of a row one back to the row's first. */
function plant() {
  const indices = Array.from({ length: COUNT }, (_, index) => index);
  const nextOf = (index) => index - (index % COLUMNS) + ((index + 1) % COLUMNS);
  const shapes = [
    ...indices.map((index) => pipe(`p${index}`, `e${index}/out`, `e${nextOf(index)}/in`)),
    ...indices.map((index) =>
      placed(
        `e${index}`,
        `mnemo:process#${index % 2 ? 'pump' : 'valve'}`,
        ...placeOf(index),
        '<m:scope path="Pump"/>',
      ),
    ),
  ];
  return svg(shapes.join('\n'), 'viewBox="0 0 3100 1800"');
}

test('the designer with 200 symbols and 200 pipes', async () => {
  const { page, toClient, save } = await openDesigner({
    'project.yaml': `${OPEN_PROJECT}include: [mnemo:equipment]\ntags: { Pump: { type: Motor, members: { State: { initial: 1 } } } }`,
    'screens/main.svg': plant(),
  });
  const before = pipesOf(await save());
  const releases = [];

  const drag = async (index) => {
    const [x, y] = await toClient(placeOf(index));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 5, y + 5);
    // Each move is answered only once its frame is done, so moves a second are frames a second.
    const duration = await timed(() => page.mouse.move(x + 190, y + 115, { steps: 100 }));
    releases.push(await timed(() => page.mouse.up()));
    return 100_000 / duration;
  };
  report(
    'Designer: drag a pump across others, with its two pipes',
    await repeat(5, (run) => drag(23 + 22 * run)),
    'frames a second',
  );
  report(
    'Designer: the same with a pipe across the whole page',
    await repeat(5, (run) => drag(COLUMNS * run)),
    'frames a second',
  );
  report('Designer: let go', await repeat(5, (run) => releases[run]), 'ms');

  const after = pipesOf(await save());
  expect(Object.keys(after)).toHaveLength(COUNT);
  for (const id of ['p22', 'p23', 'p19']) expect(after[id].points).not.toEqual(before[id].points);
});
