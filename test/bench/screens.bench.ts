import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { newPage, shape, showScreen, untilState } from '../support/browser.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { bind, makeProject, rect, svg, temporaryFolder, writeFiles } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

test('a saved screen reaches the viewer', async () => {
  const { page, folder } = await showScreen(svg(''));
  const save = (run) => {
    writeFiles(folder, { 'screens/main.svg': svg(`<text y="50">Version ${run}</text>`) });
    return page.getByText(`Version ${run}`).waitFor();
  };
  report(
    'Viewer: show a screen that was saved outside',
    await repeat(5, (run) => timed(() => save(run))),
    'ms',
  );
});

test.each([40, 200])('a screen of %i pumps is called up', async (count) => {
  const tags = Array.from(
    { length: count },
    (_, index) => `  P${index}: { type: Motor, members: { State: { initial: 1 } } }`,
  );
  const pumps = tags.map(
    (_tag, index) =>
      `<use href="mnemo:process#pump" x="${40 + (index % 20) * 80}" y="${140 + Math.floor(index / 20) * 80}">${bind(`<m:scope path="P${index}"/>`)}</use>`,
  );
  const { page } = await showScreen(
    svg(rect('go', '0 0 99 99', '<m:open screen="pumps"/>')),
    `${tags.join('\n')}\ninclude: [mnemo:equipment]`,
    {
      'screens/pumps.svg': svg(pumps.join(''), 'viewBox="0 0 1600 1000"'),
    },
  );
  const callUp = async () => {
    await page.evaluate(() =>
      window.addEventListener('pointerup', ({ timeStamp }) => (window.pressedAt = timeStamp), { once: true }),
    );
    const shown = page.evaluate(
      () =>
        new Promise((resolve) => {
          const inside = (node, ...selectors) =>
            selectors.reduce((each, selector) => each?.shadowRoot?.querySelector(selector), node);
          const check = () => {
            const root = inside(
              document.querySelector('mnemo-viewer'),
              'mnemo-screen',
              '.page > div',
              '[data-screen=pumps][data-state=live]',
            );
            if (root) setTimeout(() => resolve(performance.now() - window.pressedAt));
            else requestAnimationFrame(check);
          };
          check();
        }),
    );
    await shape(page, 'go').click();
    const time = await shown;
    expect(await page.locator('[data-id="pump-body"]').count()).toBe(count);
    await page.goBack();
    await shape(page, 'go').waitFor();
    return time;
  };
  report(`Viewer: call up ${count} pumps, the first time`, await callUp(), 'ms');
  report(`Viewer: call up ${count} pumps, cached`, await repeat(5, callUp), 'ms');
});

test('the largest files', async () => {
  const path = (index) =>
    `<path id="p${index}" style="fill:#aabbcc;stroke:#000000;stroke-width:1" d="M${(index % 400) * 10} ${Math.floor(index / 400) * 10}l${'0.501234,0.6 '.repeat(9)}"/>`;
  const sources = writeFiles(temporaryFolder(), {
    'large.svg': svg(
      Array.from({ length: 100_000 }, (_, index) => path(index)).join('\n'),
      'viewBox="0 0 4000 2500"',
    ),
    'crowded.svg': svg('<g/>'.repeat(3_000_000)),
    'bomb.svgz': gzipSync(Buffer.alloc(500_000_000, ' ')),
  });
  const folder = makeProject();
  const importing = (file) => timed(() => mnemo(['import', join(sources, file), folder]));
  report('Command: refuse 3 million elements', await importing('crowded.svg'), 'ms');
  report('Command: refuse a file that unpacks to 500 MB', await importing('bomb.svgz'), 'ms');
  report('Command: import 20 MB, 100,000 elements', await importing('large.svg'), 'ms');
  const [host, page] = [await runProject(folder), await newPage()];
  report(
    'Viewer: open 20 MB, 100,000 elements',
    await timed(() => page.goto(`${host.url}/view/large`).then(() => untilState(page, 'live'))),
    'ms',
  );
});
