import { expect, test } from 'vitest';
import { ScrollPosition } from './scroll-position.ts';

const VIEW = 700;
const MILLION_ROWS = 28_000_000;

/** Stands in for an element, which stops at its ends and reports each change of its `scrollTop`. */
function scroller(listHeight) {
  const position = Object.assign(new ScrollPosition(), { listHeight });
  let scrollTop = 0;
  const scrollTo = (wanted) => {
    scrollTop = Math.max(0, Math.min(wanted, position.elementHeight - VIEW));
    const proper = position.follow(scrollTop);
    if (proper !== scrollTop) scrollTo(proper);
  };
  return { position, scrollTo, scrollBy: (step) => scrollTo(scrollTop + step) };
}

test('a list that fits in an element scrolls as that element does', () => {
  const { position, scrollTo } = scroller(2_800_000);
  scrollTo(1_234_567);
  expect([position.elementHeight, position.offset, position.omitted]).toEqual([2_800_000, 1_234_567, 0]);
});

test('the scroll bar reaches the middle and both ends of a million rows', () => {
  const { position, scrollTo } = scroller(MILLION_ROWS);
  scrollTo(position.elementHeight / 2);
  expect(position.offset).toBe(MILLION_ROWS / 2);
  scrollTo(Infinity);
  expect(position.offset).toBe(MILLION_ROWS - VIEW);
  scrollTo(0);
  expect(position.offset).toBe(0);
});

test('short steps pass over no row, from one end to the other and back', () => {
  const { position, scrollBy } = scroller(MILLION_ROWS);
  const steps = new Set();
  for (const step of [VIEW, -VIEW])
    for (let count = 1; count < MILLION_ROWS / VIEW; count++) {
      const before = position.offset;
      scrollBy(step);
      steps.add(position.offset - before);
    }
  expect([...steps, position.offset]).toEqual([VIEW, -VIEW, 0]);
});

test.each([0, 99_999, 100_001, 13_579_246, MILLION_ROWS - VIEW])(
  'it can be moved to %i exactly',
  (offset) => {
    const { position, scrollTo } = scroller(MILLION_ROWS);
    scrollTo(position.moveTo(offset));
    expect(position.offset).toBe(offset);
  },
);

test('a list that becomes short leaves nothing out', () => {
  const { position, scrollTo, scrollBy } = scroller(MILLION_ROWS);
  scrollTo(Infinity);
  position.listHeight = 1000;
  scrollBy(0);
  expect([position.offset, position.omitted]).toEqual([1000 - VIEW, 0]);
});
