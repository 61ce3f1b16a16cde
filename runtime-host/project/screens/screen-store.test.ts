import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, OPEN_PROJECT, rect, svg } from '../../../test/support/projects.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { ScreenStore } from './screen-store.ts';

test("a renamed screen is still opened by other screens and by the project's symbols", async () => {
  const caller = svg(`<g id="key">${rect('a', '0 0 9 9', '<m:open screen="detail"/>')}</g>`);
  const callers = { 'screens/main.svg': caller, 'symbols/own.svg': caller };
  const folder = makeProject({ 'project.yaml': OPEN_PROJECT, 'screens/detail.svg': svg(''), ...callers });
  await new ScreenStore(await ProjectFolder.open(folder), join(folder, '.mnemo')).rename(
    'detail',
    'close-up',
  );
  for (const file of Object.keys(callers))
    expect(readFileSync(join(folder, file), 'utf8')).toContain('screen="close-up"');
});
