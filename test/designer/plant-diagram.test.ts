import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newPage, shape, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { expectSound, pipesOf } from '../support/diagram.ts';
import { editInInkscape, INKSCAPE } from '../support/inkscape.ts';
import { mnemo } from '../support/mnemo.ts';
import { OPEN_PROJECT, svg } from '../support/projects.ts';

const device = (type, state) =>
  `{ type: ${type}, members: { State: { initial: ${state}, writable: true } } }`;
const MODEL = `${OPEN_PROJECT}include: [mnemo:equipment]
tags:
  Tank1: { type: Tank, members: { Level: { initial: 70 } } }
  Tank2: { type: Tank, members: { Level: { initial: 20 } } }
  Pump1: ${device('Motor', 1)}
  Pump2: ${device('Motor', 0)}
  Valve1: ${device('Valve', 1)}
  Valve2: ${device('Valve', 1)}
  Valve3: ${device('Valve', 0)}
`;

test(
  'a screen of seven symbols, their pipes, a trend and a button takes at most 25 actions',
  { timeout: 180_000 },
  async (context) => {
    context.skip(!INKSCAPE, 'Inkscape is not on PATH');
    const blank = svg('', 'viewBox="0 0 1280 720"');
    const designer = await openDesigner({
      'project.yaml': MODEL,
      'screens/main.svg': blank,
      'screens/reports.svg': blank,
    });
    const { page, host, folder, row } = designer;
    const file = join(folder, 'screens', 'main.svg');

    // An action is a click, a drag or a key.
    let actions = 0;
    const [tab, drag, dragFrom, press, save] = ['tab', 'drag', 'dragFrom', 'press', 'save'].map(
      (name) =>
        (...args) => {
          actions++;
          return designer[name](...args);
        },
    );

    await tab('Tags');
    await dragFrom(row('Tank1'), [160, 200]);
    await dragFrom(row('Pump1'), [480, 244]);
    await dragFrom(row('Pump2'), [483, 400]);
    await dragFrom(row('Tank2'), [1040, 277]);
    await drag([208, 240], [456, 240]);
    await drag([504, 240], [992, 240]);
    await drag([456, 400], [380, 240]);
    await drag([504, 400], [840, 240]);
    await dragFrom(row('Valve1'), [290, 243]);
    await dragFrom(row('Valve2'), [660, 236]);
    await dragFrom(row('Valve3'), [663, 404]);
    actions++;
    await designer.click([160, 180]);
    await press('Alt+Shift+S');
    await tab('Symbols');
    await dragFrom(page.getByRole('button', { name: 'Trend', exact: true }), [400, 590]);
    await tab('Tags');
    actions++;
    await designer.field('Search tags').fill('Tank2.Level');
    await dragFrom(row('Tank2.Level'), [400, 590]);
    await tab('Screens');
    await dragFrom(page.getByRole('option', { name: 'reports' }), [1100, 640]);
    const drawn = await save();
    expect(actions).toBeLessThanOrEqual(25);

    expectSound(drawn);
    const runs = (screen) =>
      Object.values(pipesOf(screen))
        .map(({ from, to, points }) => `${from} ${to} ${points.length - 1}`)
        .sort();
    expect(runs(drawn)).toEqual([
      'pump1/out valve2/in 1',
      'pump2/in pipe5 2',
      'pump2/out valve3/in 1',
      'tank1/out valve1/in 1',
      'valve1/out pump1/in 1',
      'valve2/out tank2/in 1',
      'valve3/out pipe6 2',
    ]);
    expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);

    await designer.drag([480, 400], [540, 450]);
    const moved = await designer.save();
    expectSound(moved);
    expect(pipesOf(moved).pipe3.points[0]).toEqual([516, 450]);

    const viewer = await newPage({ viewport: { width: 1280, height: 720 } });
    await viewer.goto(`${host.url}/view/main?kiosk`);
    await untilState(viewer, 'live');
    await editInInkscape(file, 'select-by-id:pump1;transform-translate:30,-100');
    await expect.poll(() => shape(viewer, 'pipe2').getAttribute('d')).toMatch(/^M534,140 /);
    expectSound(readFileSync(file, 'utf8'));

    const supplied = () =>
      Promise.all(
        ['pipe1', 'pipe2', 'pipe3', 'pipe4'].map((id) => shape(viewer, id).getAttribute('data-supplied')),
      );
    await expect.poll(supplied).toEqual(['true', 'true', 'true', 'false']);
    await host.set('Valve1.State', 0);
    await expect.poll(supplied).toEqual(['true', 'false', 'false', 'false']);
  },
);
