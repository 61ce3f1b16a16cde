import { setAttributeIn } from '../document/edits.ts';
import { MNEMO } from '../document/namespaces.ts';
import { readOutline, type Subpath } from '../document/outline.ts';
import { parseNumbers } from '../document/page.ts';
import { printNumber } from '../document/print-number.ts';
import type { XmlElement } from '../document/tree.ts';
import { writeOutline } from '../document/write-outline.ts';
import { apply, distance, invert, type Matrix, type Point } from '../geometry/matrix.ts';
import { advance, NEAR, nearestOn, type Run, runsOf, sideOfRun, simplified } from './polyline.ts';

/** A pipe's line on the page. */
export interface PipePath {
  /** Its ends and bends. */
  readonly points: readonly Point[];
  /** The parts that are left out where it crosses other pipes. */
  readonly gaps: readonly Run[];
}

/**
 * On a pipe that Mnemo has routed, this attribute lists the lengths of its runs. A path that no longer has those
 * lengths has been bent by a person, in whatever program, and keeps its bends from then on.
 */
const ROUTED = 'routed';

/** A gap is a break between two subpaths, so that it shows in any program. */
export function readPipePath(element: XmlElement, toPage: Matrix): PipePath {
  const pieces = readOutline(element).map(({ nodes }) => nodes.map(({ at }) => apply(toPage, at)));
  const gaps = pieces.slice(1).flatMap(([to], index): Run[] => {
    const from = pieces[index]?.at(-1);
    return from && to ? [[from, to]] : [];
  });
  return { points: simplified(pieces.flat()), gaps };
}

export function isAsRouted(element: XmlElement): boolean {
  const noted = parseNumbers(element.attributeIn(MNEMO, ROUTED));
  const lengths = noted.length > 0 ? lengthsOf(element) : [];
  return (
    lengths.length > 0 &&
    lengths.length === noted.length &&
    lengths.every((length, index) => Math.abs(length - (noted[index] ?? NaN)) < 10 * NEAR)
  );
}

function lengthsOf(element: XmlElement): number[] {
  const points = readOutline(element).flatMap(({ nodes }) => nodes.map(({ at }) => at));
  return runsOf(simplified(points)).map((run) => distance(...run));
}

/** Says whether the pipe's present bends are Mnemo's, which it may change, or a person's. */
export function markAsRouted(element: XmlElement, isRouted: boolean): void {
  const lengths = lengthsOf(element).map((length) => printNumber(length, 2));
  setAttributeIn(element, MNEMO, ROUTED, isRouted ? lengths.join(' ') : undefined);
}

/** The pieces that remain of a line between its gaps. */
export function piecesOf({ points, gaps }: PipePath): Point[][] {
  const pieces = [points.slice(0, 1)];
  for (const [index, run] of runsOf(points).entries()) {
    const along = (point: Point): number => advance(run[0], point, sideOfRun(run));
    const breaks = gaps
      .filter(([start]) => nearestOn(points, start)?.index === index)
      .map((gap) => gap.toSorted((a, b) => along(a) - along(b)) as [Point, Point])
      .sort(([a], [b]) => along(a) - along(b));
    for (const [start, end] of breaks) {
      const piece = pieces.at(-1) ?? [];
      const [first = start] = piece;
      // Gaps that run into each other become one.
      if (piece.length === 1 && pieces.length > 1 && along(start) <= along(first)) pieces.pop();
      else piece.push(start);
      pieces.push([end]);
    }
    pieces.at(-1)?.push(run[1]);
  }
  return pieces;
}

/** A line or a polyline may become a path, so the result may be another element. */
export function writePipePath(element: XmlElement, toPage: Matrix, path: PipePath): XmlElement {
  const fromPage = invert(toPage);
  const subpaths = piecesOf(path).map((piece): Subpath => ({
    nodes: piece.map((point) => ({ at: apply(fromPage, point) })),
    isClosed: false,
  }));
  // An absurd transform gives places that no path can hold.
  const isSound = subpaths.every(({ nodes }) => nodes.every(({ at }) => Number.isFinite(at.x + at.y)));
  return isSound ? writeOutline(element, subpaths) : element;
}
