import { expect, test } from 'vitest';
import { centreOf, shape, showScreen, untilText, untilValue } from '../support/browser.ts';
import { about, bind, readout, rect, svg } from '../support/projects.ts';

const TAGS =
  '  A: { type: int, initial: 0, maxScale: 100, writable: true }\n  B: { type: int, initial: 0, writable: true }';
const button = (markup) => svg(`<rect id="key" width="200" height="200">${bind(markup)}</rect>`);

test('each event runs its own command', async () => {
  const events = ['click', 'double-click', 'right-click', 'right-double-click'];
  const { page, host } = await showScreen(
    button(events.map((on, index) => `<m:set on="${on}" tag="A" value="${index + 1}"/>`).join('')),
    TAGS,
  );
  for (const [index, options] of [
    {},
    { clickCount: 2 },
    { button: 'right' },
    { button: 'right', clickCount: 2 },
  ].entries()) {
    await shape(page, 'key').click(options);
    await untilValue(host, 'A', index + 1);
  }
});

test('hold repeats, and release follows a press wherever the pointer is let go', async () => {
  const { page, host } = await showScreen(
    button(
      '<m:set on="press" tag="B" value="1"/><m:set on="release" tag="B" value="2"/><m:set on="hold" tag="A" value="A + 1"/>',
    ),
    TAGS,
  );
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await untilValue(host, 'B', 1);
  await expect.poll(async () => (await host.tag('A')).value).toBeGreaterThan(2);
  await page.mouse.move(500, 500);
  await page.mouse.up();
  await untilValue(host, 'B', 2);
});

test('a question is asked first, and the keyboard reaches the control', async () => {
  const { page, host } = await showScreen(
    button('<m:set tag="A" value="A + 1" confirm="Start &lt;b>it&lt;/b>?"/>'),
    TAGS,
  );
  await shape(page, 'key').click();
  await page.getByText('Start <b>it</b>?').waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await shape(page, 'key').focus();
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Confirm' }).click();
  await untilValue(host, 'A', 1);
});

test('a clone runs the commands that it inherits and its own', async () => {
  const { page, host } = await showScreen(
    svg(`<defs><rect id="key" width="99" height="99">${bind('<m:set tag="me" value="5"/>')}</rect></defs>
      <use id="clone" href="#key">${bind(`<m:scope path="A"/><m:command>set{'@root.B'.'value'::6}</m:command>`)}</use>`),
    TAGS,
  );
  await shape(page, 'clone').click();
  await untilValue(host, 'A', 5);
  await untilValue(host, 'B', 6);
});

test.each([
  ['<m:set tag="A" value="100 + 1"/>', '101 is above the most that A takes'],
  ['<m:set tag="A" value="1 +"/>', 'The screen has a mistake here'],
])('%s fails visibly', async (markup, reason) => {
  const { page } = await showScreen(button(markup), TAGS);
  await shape(page, 'key').click();
  await page.getByRole('alert').getByText(reason).waitFor();
});

test('a caption drawn over a button does not shield it', async () => {
  const { page, host } = await showScreen(
    button('<m:set tag="A" value="1"/>').replace('</svg>', '<text x="50" y="100">Start</text></svg>'),
    TAGS,
  );
  await page.getByText('Start').click();
  await untilValue(host, 'A', 1);
});

test('a double click toggles once, and steps twice', async () => {
  const { page, host } = await showScreen(
    svg(
      rect('flip', '0 0 99 99', '<m:toggle tag="B"/>') +
        rect('step', '200 0 99 99', '<m:inc tag="A" value="1"/>'),
    ),
    TAGS,
  );
  await shape(page, 'flip').dblclick({ delay: 40 });
  await shape(page, 'step').dblclick({ delay: 40 });
  await untilValue(host, 'A', 2);
  expect((await host.tag('B')).value).toBe(1);
});

const wholeScreen = (markup) => svg(rect('key', '0 0 800 600', markup));

/** The clicks of a double click, with time for the page to change between them. */
async function doubleClick(page, [x, y], between) {
  await page.mouse.click(x, y);
  await between();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

test('the second click of a double does not answer the question that the first has opened', async () => {
  const { page, host } = await showScreen(wholeScreen('<m:inc tag="A" value="1" confirm="Sure?"/>'), TAGS);
  const confirm = page.getByRole('button', { name: 'Confirm' });
  await page.mouse.click(10, 10);
  await page.getByRole('dialog').getByText('A', { exact: true }).waitFor();
  const point = await centreOf(confirm);
  await page.keyboard.press('Escape');
  await confirm.waitFor({ state: 'detached' });
  await doubleClick(page, point, () => confirm.waitFor());
  await doubleClick(page, point, () => confirm.waitFor({ state: 'detached' }));
  await untilValue(host, 'A', 1);
  expect(await confirm.count()).toBe(0);
});

test('a click that comes as a question closes opens it again', async () => {
  const { page } = await showScreen(wholeScreen('<m:inc tag="A" value="1" confirm="Sure?"/>'), TAGS);
  const key = await shape(page, 'key').elementHandle();
  await page.mouse.click(10, 10);
  // In one task, so that the click is sure to come before the dialog's own event.
  await page.getByRole('dialog').evaluate((dialog, target) => {
    dialog.close();
    target.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  }, key);
  await page.getByRole('button', { name: 'Confirm' }).waitFor();
});

test("the second click on a pop-up's cross does not reach what lies under it", async () => {
  const { page, host } = await showScreen(
    wholeScreen('<m:inc tag="A" value="1"/>').replace(
      '</svg>',
      `${rect('call', '0 0 50 50', '<m:open screen="plate" frame="popup"/>')}</svg>`,
    ),
    TAGS,
    { 'screens/plate.svg': svg('') },
  );
  await shape(page, 'call').click();
  const cross = page.getByRole('button', { name: 'Close' });
  await doubleClick(page, await centreOf(cross), () => cross.waitFor({ state: 'detached' }));
  await page.mouse.click(400, 590);
  await page.locator('[data-command="done"]').waitFor();
  expect((await host.tag('A')).value).toBe(1);
});

test('a question goes when its screen does', async () => {
  const { page } = await showScreen(button('<m:open screen="next"/>'), TAGS, {
    'screens/next.svg': svg(rect('ask', '400 0 99 99', '<m:set tag="A" value="1" confirm="Sure?"/>')),
  });
  await shape(page, 'key').click();
  await shape(page, 'ask').click();
  await page.getByText('Sure?').waitFor();
  await page.goBack();
  await shape(page, 'key').waitFor();
  await expect.poll(() => page.getByText('Sure?').count()).toBe(0);
});

test('a local follows its tag again once it has been sent', async () => {
  const { page, host } = await showScreen(
    svg(
      about('<m:local name="draft" from="A"/>') +
        rect('up', '0 100 99 99', '<m:inc tag="$draft" value="5"/>') +
        rect('send', '200 100 99 99', '<m:set tag="A" value="$draft"/>') +
        readout('draft', '$draft'),
    ),
    TAGS,
  );
  await shape(page, 'up').click();
  await shape(page, 'send').click();
  await page.locator('[data-id="send"][data-command="done"]').waitFor();
  await host.set('A', 9);
  await untilText(shape(page, 'draft'), '9');
});

test('a disabled control sends nothing on release, and one that its own press disables still does', async () => {
  const jog =
    '<m:value prop="enabled" of="B == 0"/><m:set on="press" tag="B" value="1"/><m:inc on="release" tag="A" value="1"/>';
  const { page, host } = await showScreen(button(jog), TAGS);
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.locator('[aria-disabled="true"]').waitFor();
  await page.mouse.up();
  await untilValue(host, 'A', 1);
  await page.mouse.click(100, 100);
  await host.set('B', 0);
  await page.locator('[aria-disabled="true"]').waitFor({ state: 'detached' });
  await page.mouse.click(100, 100);
  await untilValue(host, 'B', 1);
  await untilValue(host, 'A', 2);
});
