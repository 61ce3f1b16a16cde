import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSvg } from '../../shared/document/parse.ts';
import { differingSymbols, runGrids, symbolGrid, withCopies } from '../support/symbol-grid.ts';
import { Release, RELEASES_FOLDER } from './release.ts';

/** The readouts whose sample has a scale that calls for more than one decimal. */
const CORRECTED = ['dial', 'pressure', 'level', 'analysis', 'speed', 'flow-meter-turbine'];

test('clones of the first release look as they did, but for the decimals of their readouts', async () => {
  const libraries = [...new Release(join(RELEASES_FOLDER, '0.1.0')).symbolLibraries()];
  const saved = withCopies(
    symbolGrid(),
    new Map(libraries.map(([name, source]) => [`mnemo:${name}`, parseSvg(source)])),
  ).source;
  const { page, show, picture } = await runGrids();
  // A host renews the copies in this way when it starts.
  const renewed = withCopies(saved).source;
  for (const condition of ['unexpected', 'fault', 'local', 'bad']) {
    const names = page.locator('[data-id="pump-name"]');
    await show(saved, condition);
    expect(await names.count()).toBe(0);
    const then = await picture();
    await show(renewed, condition);
    expect(await names.count()).toBe(1);
    expect
      .soft(differingSymbols(then, await picture()), condition)
      .toEqual(condition === 'bad' ? [] : CORRECTED);
  }
}, 240_000);
