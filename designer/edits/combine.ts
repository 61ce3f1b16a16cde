import {
  FillRule,
  type Path,
  PathBoolean,
  PathBooleanOperation,
  pathFromPathData,
  pathToPathData,
} from 'path-bool';
import svgpath from 'svgpath';
import { boxAround, type Box } from '../../shared/geometry/box.ts';
import { invert, type Matrix, multiply, scaling, translation } from '../../shared/geometry/matrix.ts';
import { readPathData, type Subpath } from '../../shared/document/outline.ts';
import { printOutline } from '../../shared/document/write-outline.ts';
import { EditRefused } from './edit-refused.ts';

export type Combination = 'Union' | 'Difference' | 'Intersection' | 'Exclusion';

/** The area that a shape fills. */
export interface Area {
  readonly pathData: string;
  /** To the coordinates of the result. */
  readonly matrix: Matrix;
  readonly fillRule: CanvasFillRule;
}

/** The library's tolerances are absolute, so all is scaled to one of these sizes for it. What fails at one often works at another. */
const WORKING_SIZES = [1000, 97, 7001];
/** The library's time grows with the square of this, and the page stands still meanwhile. */
const MOST_NODES = 4000;
const SAMPLES = 48;
/** Sampled points that lie on an edge may fall to either side. */
const MOST_MISSES = 3;

const COVERS: Readonly<Record<Combination, (inside: readonly boolean[]) => boolean>> = {
  Union: (inside) => inside.includes(true),
  Difference: ([first = false, ...rest]) => first && !rest.includes(true),
  Intersection: (inside) => !inside.includes(false),
  Exclusion: (inside) => inside.filter(Boolean).length % 2 === 1,
};

function transformed(pathData: string, { a, b, c, d, e, f }: Matrix): Subpath[] {
  return readPathData(svgpath(pathData).abs().unarc().matrix([a, b, c, d, e, f]).toString())
    .filter(({ nodes }) => nodes.length > 1 || nodes[0]?.after)
    .map((subpath) => ({ ...subpath, isClosed: true }));
}

function boxOf(outline: readonly Subpath[]): Box {
  return boxAround(
    outline.flatMap(({ nodes }) => nodes.flatMap(({ at, before = at, after = at }) => [at, before, after])),
  );
}

/** The library is young, and at times gives a wrong answer without a word. The browser's own filling is the judge. */
function isRight(
  result: string,
  inputs: readonly (Area & { box: Box })[],
  combination: Combination,
): boolean {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  const drawn = new Path2D(result);
  const shapes = inputs.map(({ pathData, fillRule }) => ({ path: new Path2D(pathData), fillRule }));
  const samples = Math.ceil(SAMPLES / Math.sqrt(inputs.length / 2));
  let misses = 0;
  for (const { box } of inputs) {
    for (let index = 0; index < samples * samples; index++) {
      // The odd offsets keep the points off the round numbers where edges tend to lie.
      const x = box.x + (box.width * ((index % samples) + 0.4142)) / samples;
      const y = box.y + (box.height * (Math.floor(index / samples) + 0.618)) / samples;
      const inside = shapes.map(
        ({ path, fillRule }) => context?.isPointInPath(path, x, y, fillRule) ?? false,
      );
      if (COVERS[combination](inside) !== context?.isPointInPath(drawn, x, y, 'evenodd')) misses++;
    }
  }
  return misses <= MOST_MISSES;
}

function runLibrary(inputs: readonly Area[], combination: Combination): string | undefined {
  try {
    const paths = inputs.map(({ pathData, fillRule }) => ({
      path: pathFromPathData(pathData),
      fillRule: fillRule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero,
    }));
    const results: Path[] = new PathBoolean(paths).get(PathBooleanOperation[combination]);
    return results.map((path) => pathToPathData(path)).join(' ');
  } catch {
    return undefined;
  }
}

function attempt(
  areas: readonly Area[],
  combination: Combination,
  whole: Box,
  size: number,
): Subpath[] | undefined {
  const scale = size / (Math.max(whole.width, whole.height) || 1);
  const toWorking = multiply(scaling(scale, scale), translation(-whole.x, -whole.y));
  const inputs = areas.map((area) => {
    const outline = transformed(area.pathData, multiply(toWorking, area.matrix));
    return { ...area, pathData: printOutline(outline), box: boxOf(outline) };
  });
  const result = runLibrary(inputs, combination);
  return result !== undefined && isRight(result, inputs, combination)
    ? transformed(result, invert(toWorking))
    : undefined;
}

/** Combines areas, of which the first is the one that a difference keeps. The result is to be filled by the even-odd rule. */
export function combineAreas(areas: readonly Area[], combination: Combination): Subpath[] {
  const outlines = areas.map(({ pathData, matrix }) => transformed(pathData, matrix)).flat();
  if (outlines.reduce((count, { nodes }) => count + nodes.length, 0) > MOST_NODES)
    throw new EditRefused(
      `These shapes have more than ${MOST_NODES} nodes. Combine fewer at a time, or use Inkscape.`,
    );
  const whole = boxOf(outlines);
  let outline: Subpath[] | undefined;
  for (const size of WORKING_SIZES) outline ??= attempt(areas, combination, whole, size);
  if (!outline)
    throw new EditRefused(
      `The ${combination.toLowerCase()} of these shapes could not be worked out, so nothing has changed. Move one of them a little, and try again.`,
    );
  if (outline.length === 0)
    throw new EditRefused(
      `The ${combination.toLowerCase()} of these shapes is empty, so nothing has changed.`,
    );
  return outline;
}
