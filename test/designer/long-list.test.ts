import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';

/** Lays a list of a million rows over the designer, because a project of that size takes too long to load. */
async function openMillionRows() {
  const designer = await openDesigner();
  const { page } = designer;
  await page.evaluate(() => {
    const list = Object.assign(document.createElement('mnemo-rows'), {
      id: 'million',
      count: 1_000_000,
      renderRow: (index) =>
        Object.assign(document.createElement('div'), { className: 'item', tabIndex: 0, textContent: index }),
    });
    // A row must keep its element to keep the focus, as one from a template does.
    const made = new Map();
    const make = list.renderRow;
    list.renderRow = (index) => made.get(index) ?? made.set(index, make(index)).get(index);
    list.style.cssText =
      'position: fixed; z-index: 99; top: 0; width: 400px; height: 560px; background: white';
    // The designer would take Home and End as its shortcuts for arranging shapes.
    list.addEventListener('keydown', (event) => event.stopPropagation());
    document.body.append(list);
  });
  const list = page.locator('#million');
  const rowAt = (y) =>
    list.evaluate(({ shadowRoot }, top) => Number(shadowRoot.elementFromPoint(99, top).textContent), y);
  return { ...designer, list, topRow: () => rowAt(14), bottomRow: () => rowAt(546) };
}

test('the wheel, the keys and scrolling into view reach each of a million rows', async () => {
  const { page, press, list, topRow, bottomRow } = await openMillionRows();
  await list.evaluate((rows) => rows.reveal(654_321));
  await expect.poll(topRow).toBe(654_311);
  expect(await list.locator('.item').count()).toBeLessThan(50);

  await page.mouse.move(99, 99);
  await page.mouse.wheel(0, 280);
  await expect.poll(topRow).toBe(654_321);
  await page.mouse.wheel(0, -560);
  await expect.poll(topRow).toBe(654_301);

  await list.getByText('654320').click();
  for (let row = 654_321; row < 654_360; row++) {
    await list.getByText(String(row)).waitFor({ state: 'attached' });
    await press('Tab');
  }
  expect(await list.locator(':focus').textContent()).toBe('654359');
  expect(await topRow()).toBeLessThanOrEqual(654_359);
  expect(await bottomRow()).toBeGreaterThanOrEqual(654_359);

  await press('End');
  await expect.poll(bottomRow).toBe(999_999);
  await list.getByText('999999').click();
  await press('Home');
  await expect.poll(topRow).toBe(0);
});
