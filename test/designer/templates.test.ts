import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shape, untilState, untilText } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { svg } from '../support/projects.ts';

test('screens start from templates, and share one header that shows the title of each', async () => {
  const designer = await openDesigner({
    'screens/main.svg': svg('<rect id="a" width="90" height="90"/>', 'viewBox="0 0 1920 1080"'),
  });
  const { page, host, folder, button, menu, field, click, press, type, save } = designer;
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const create = async (template, name, title) => {
    await button('New screen…');
    await page.getByRole('radio', { name: template }).check();
    await field('Name').fill(name);
    await field('Title for operators').fill(title);
    await button('Create');
    await page.locator(`svg[data-screen="${name}"]`).waitFor();
  };

  await button('Add the header');
  await designer.shape('header1').waitFor();
  expect(await save()).toContain('viewBox="0 -64 1920 1144"');

  await create('Process', 'boilers', 'Котельная & co');
  expect(read('screens/boilers.svg')).toContain('Котельная &amp; co</text>');
  await expect.poll(() => read('screens/main.svg')).toMatch(/<\/desc>main<\/text>[^]*screen="boilers"/);
  await button('Screen menu');
  await menu('Save as a template');
  await field('Name').fill('hall');
  await press('Enter');
  await page.getByRole('option', { name: 'templates/hall' }).waitFor();
  await create('hall', 'pumps', 'Pumps');
  expect(read('screens/pumps.svg')).toMatch(/<m:screen title="Pumps"\/>/);
  expect(read('screens/pumps.svg')).toContain('Process area');

  const recolourHeader = async (colour) => {
    await click([400, 10], { clickCount: 2 });
    await button('Edit');
    await click([400, 10]);
    await type('Fill', colour);
  };
  await recolourHeader('#123456');
  await button('Go back to the shared one');
  expect(await save('pumps')).not.toContain('#123456');
  await recolourHeader('#ffeecc');
  await button('Save for every screen');
  await expect.poll(() => read('screens/boilers.svg')).toContain('#ffeecc');
  expect(read('screens/boilers.svg')).toMatch(/<\/desc>Котельная &amp; co<\/text>/);
  await page.getByRole('button', { name: 'No problems' }).waitFor();

  await page.goto(`${host.url}/view/main`);
  await untilState(page, 'live');
  await shape(page, 'header1').getByRole('button', { name: 'Pumps' }).click();
  await untilText(shape(page, 'header1', 'title'), 'Pumps');
});
