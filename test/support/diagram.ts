import { expect } from 'vitest';
import { readDiagram } from '../../shared/diagram/diagram.ts';
import { cutsThrough, nearestOn, runsOf } from '../../shared/diagram/polyline.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { bind } from './projects.ts';

export const placed = (id, symbol, x, y, markup = '', more = '') =>
  `<use id="${id}" xlink:href="${symbol}" x="${x}" y="${y}" ${more}>${markup && bind(markup)}</use>`;

export const pipe = (id, from, to, d = 'M0 0', markup = '') =>
  `<path id="${id}" d="${d}" fill="none" stroke="#5b636d" stroke-width="6">${bind(
    `<m:connect${from ? ` from="${from}"` : ''}${to ? ` to="${to}"` : ''}/>${markup}`,
  )}</path>`;

const diagramOf = (screen) => readDiagram(typeof screen === 'string' ? parseSvg(screen) : screen);
const pair = ({ x, y }) => [Math.round(x * 100) / 100 + 0, Math.round(y * 100) / 100 + 0];

/** Each pipe of a screen by its id: what its ends name, and its ends and bends on the page. */
export function pipesOf(screen) {
  return Object.fromEntries(
    diagramOf(screen)
      .pipes.filter(({ clone }) => !clone)
      .map(({ element, shape: { ends }, points, gaps }) => [
        element.id,
        { from: ends.from?.address, to: ends.to?.address, points: points.map(pair), gaps: gaps.length },
      ]),
  );
}

/** Every pipe runs level and upright, ends on what it names, and goes through no equipment. */
export function expectSound(screen) {
  const { pipes, obstacles } = diagramOf(screen);
  for (const each of pipes.filter(({ clone }) => !clone)) {
    const { element, points, shape } = each;
    const runs = runsOf(points);
    for (const [end, point] of [
      ['from', points[0]],
      ['to', points.at(-1)],
    ]) {
      const terminal = each[end];
      expect(terminal !== undefined, `${element.id} ${end} is joined`).toBe(shape.ends[end] !== undefined);
      const trunk = pipes.find((other) => other.shape === terminal?.trunk);
      if (terminal)
        expect(pair(point), `${element.id} ${end}`).toEqual(
          pair(terminal.at ?? nearestOn(trunk.points, point).at),
        );
    }
    for (const [from, to] of runs)
      expect(
        Math.min(Math.abs(from.x - to.x), Math.abs(from.y - to.y)),
        `${element.id} is square`,
      ).toBeLessThan(0.01);
    for (const { instance, body } of obstacles) {
      const own = [each.from?.owner === instance && runs[0], each.to?.owner === instance && runs.at(-1)];
      const isTrunk = [each.from, each.to].some((terminal) => terminal?.trunk?.instance.clone === instance);
      const through = isTrunk ? [] : runs.filter((run) => !own.includes(run) && cutsThrough(run, body));
      expect(through, `${element.id} through ${instance.element.id}`).toEqual([]);
    }
  }
}
