import { expect, test } from 'vitest';
import { shape, showScreen, untilValue } from '../support/browser.ts';
import { bind, svg } from '../support/projects.ts';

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
