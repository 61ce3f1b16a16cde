import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { addMarkup } from '../../shared/bindings/write-markup.ts';
import { openSvg, saveSvg } from '../../shared/document/open-svg.ts';
import { parseExpression } from '../../shared/grammar/parse-expression.ts';
import { newPage, shape, styleOf, untilState } from '../support/browser.ts';
import { CORPUS, HAS_CORPUS, needsCorpus } from '../support/corpus.ts';
import { differenceFromOriginal } from '../support/fidelity.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, writeFiles } from '../support/projects.ts';

const files = HAS_CORPUS ? readdirSync(CORPUS).filter((file) => /\.svgz?$/.test(file)) : [];

test(
  'every drawing imports, saves as the same bytes, and looks as Chromium draws it',
  { timeout: 600_000 },
  async (context) => {
    needsCorpus(context);
    expect(files.length).toBeGreaterThan(0);
    const folder = makeProject();
    const screenOf = (file) => file.replace(/\.svgz?$/, '');
    for (const file of files)
      expect([file, await mnemo(['import', join(CORPUS, file), folder])]).toMatchObject([file, { code: 0 }]);
    expect(await mnemo(['check', folder])).toMatchObject({ code: 0 });

    const host = await runProject(folder);
    for (const file of files) {
      const bytes = readFileSync(join(CORPUS, file));
      const original = file.endsWith('z') ? gunzipSync(bytes) : bytes;
      expect.soft(original.equals(saveSvg(openSvg(original))), `${file} saves as the same bytes`).toBe(true);
      const { share, inked } = await differenceFromOriginal(host, screenOf(file), original);
      console.log(`${file}: ${(share * 100).toFixed(2)}% of ${inked} inked pixels differ`);
      expect.soft(share, file).toBeLessThanOrEqual(0.02);
    }
  },
);

test('a real Inkscape drawing, given three bindings, shows live values', async (context) => {
  needsCorpus(context);
  const isSuitable = (file) =>
    ['inkscape:version', '<text', '<rect', '<path'].every((part) =>
      readFileSync(join(CORPUS, file), 'latin1').includes(part),
    );
  const folder = makeProject({
    'project.yaml': `${OPEN_PROJECT}tags: { A: { type: float, initial: 1, minScale: 0, maxScale: 4, writable: true } }`,
  });
  await mnemo(['import', join(CORPUS, files.find(isSuitable)), folder, '--name', 'real']);

  const file = openSvg(readFileSync(join(folder, 'screens', 'real.svg')));
  const drawn = file.document.root
    .subtree()
    .filter((element) => element.id && !element.ancestors().some((ancestor) => ancestor.is('defs')));
  const [text, rect, path] = ['text', 'rect', 'path'].map((name) =>
    drawn.find((element) => element.is(name)),
  );
  const of = parseExpression('A');
  addMarkup(text, { kind: 'value', prop: 'text', of, format: '%.1f bar' });
  addMarkup(rect, { kind: 'proportion', prop: 'opacity', of, to: '1' });
  addMarkup(path, { kind: 'enum', rows: [{ when: parseExpression('A > 2'), values: { stroke: 'red' } }] });
  writeFiles(folder, { 'screens/real.svg': saveSvg(file) });

  const host = await runProject(folder);
  const page = await newPage();
  await page.goto(`${host.url}/view/real`);
  await untilState(page, 'live');
  await host.set('A', 3);
  const own = ({ id }) => shape(page, id).and(page.locator('[id]'));
  await expect
    .poll(() =>
      Promise.all([own(text).textContent(), styleOf(own(rect), 'opacity'), styleOf(own(path), 'stroke')]),
    )
    .toEqual(['3.0 bar', '0.75', 'rgb(255, 0, 0)']);
});
