import { expect, test } from 'vitest';
import { rect, svg } from '../../../test/support/projects.ts';
import { parseSvg } from '../../document/parse.ts';
import { PLAIN_NOTATION } from '../../grammar/notation.ts';
import { bindShapes } from '../bound-shape.ts';
import { Instantiator } from '../instances.ts';
import { levelOf } from './views.ts';

function viewOf(markup, value, description = {}) {
  const get = (path) => ({
    description: { path, dataType: 'float', ...description },
    state: { value, quality: 192, time: 1 },
  });
  const root = new Instantiator(parseSvg(svg(rect('a', '0 0 99 99', markup)))).root();
  const [shape] = bindShapes(root, { get, identity: null });
  return shape.evaluate({ notation: PLAIN_NOTATION, now: 0, drawn: () => undefined }).widget;
}

test.each([
  [{ highAlarm: 80 }, '', 95, 'alarm'],
  [{ highAlarm: 80 }, '', 60, 'normal'],
  [{ highAlarm: 50 }, '', 50, 'normal'],
  [{ highAlarm: 50 }, '', 52, 'alarm'],
  [{ lowAlarm: 0 }, '', -2, 'alarm'],
  [undefined, '<m:band level="warning" from="40" to="50"/>', 70, 'warning'],
  [undefined, '<m:band level="warning" from="0" to="10"/>', 0, 'warning'],
])(
  'on a scale from 0 to 50, with the limits %j and the bands %j, %d is %s',
  (limits, bands, value, level) => {
    const { reading, scale } = viewOf(`<m:gauge of="A" min="0" max="50">${bands}</m:gauge>`, value, {
      limits,
    });
    expect(levelOf(reading, scale)).toBe(level);
  },
);

test("a widget's decimals suit its own scale", () => {
  expect(viewOf('<m:gauge of="A" min="0" max="0.05"/>', 0.04).reading.text).toBe('0.0400');
});
