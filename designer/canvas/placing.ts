import type { Port } from '../../shared/diagram/network.ts';
import type { Diagram } from '../../shared/diagram/diagram.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import { type Matrix, type Point, translation } from '../../shared/geometry/matrix.ts';
import { findInsertion, type Insertion, portsInLine, splitPipe } from '../edits/split-pipe.ts';
import type { Preferences } from '../state/preferences.ts';
import { axesOf } from './axes.ts';
import { type Coarseness, type Guide, Snapper } from './snapping.ts';
import type { Stage } from './stage.ts';

/** In pixels of the view: how near a pipe the middle of a valve must come to go into it. */
const PIPE_REACH = 12;

/** A drop shows no guides beforehand. So equipment snaps from further away than in a drag, or lands on the grid that its ports lie on. */
const DROP: Coarseness = { reach: 10, grid: 8 };

export interface Placement {
  /** The whole move, on the page. */
  readonly matrix: Matrix;
  readonly guides: readonly Guide[];
  /** Set where the shape goes into a pipe. */
  readonly insertion?: Insertion;
}

interface Wishes {
  /** Turns snapping off. */
  readonly isExact?: boolean;
  /** Along this axis the shapes stay where they are. */
  readonly held?: 'x' | 'y';
  readonly joinsPipe?: boolean;
}

/** Works out where the selection lands when it is moved: on the axes of other equipment, on edges, or in a pipe. */
export class Placer {
  /** As it was before the move. */
  readonly diagram: Diagram;
  /** The point that a move is told by: the origin of equipment, or else the corner of the box. */
  readonly reference: Point | undefined;
  readonly #stage: Stage;
  readonly #snapper: Snapper;
  readonly #box: Box | undefined;
  readonly #axes: readonly Point[];
  readonly #portsInLine: readonly [Port, Port] | undefined;

  constructor(
    stage: Stage,
    preferences: Preferences,
    elements: readonly XmlElement[],
    coarseness?: Coarseness,
  ) {
    const all = elements.flatMap((element) => axesOf(stage, element) ?? []);
    const [only] = elements.length === 1 ? elements : [];
    const instance = only && stage.instanceOf(only);
    const equipment = instance && stage.diagram.network.shapeOf(instance);
    this.diagram = stage.diagram;
    this.#stage = stage;
    this.#snapper = new Snapper(stage, preferences, elements, equipment && coarseness);
    this.#box = stage.boxOf(elements);
    this.#axes = all.flatMap(({ origin, ports }) => [origin, ...ports]);
    this.#portsInLine = equipment && portsInLine(this.diagram, equipment);
    this.reference = this.#axes[0] ?? this.#box;
  }

  place(by: Point, { isExact = false, held, joinsPipe = true }: Wishes = {}): Placement {
    const moved = <At extends Point>(at: At): At => ({ ...at, x: at.x + by.x, y: at.y + by.y });
    const { shift, guides } =
      this.#axes.length > 0 || !this.#box
        ? this.#snapper.points(this.#axes.map(moved), isExact)
        : this.#snapper.box(moved(this.#box), isExact);
    const matrix = translation(held === 'x' ? 0 : by.x + shift.x, held === 'y' ? 0 : by.y + shift.y);
    const insertion =
      this.#portsInLine && joinsPipe && !isExact
        ? findInsertion(this.diagram, this.#portsInLine, matrix, PIPE_REACH * this.#stage.pixel)
        : undefined;
    return insertion ? { matrix: insertion.matrix, guides: [], insertion } : { matrix, guides };
  }
}

/** Adds a symbol in one step. It lines up with other equipment, or goes into the pipe that it lies on. */
export function dropSymbol(stage: Stage, preferences: Preferences, add: () => XmlElement): void {
  const { editor } = stage;
  editor.preview(() => [add()]);
  if (!editor.isPreviewing) return;
  const placer = new Placer(stage, preferences, editor.selection, DROP);
  const transform = stage.transformer(editor.selection);
  const { matrix, insertion } = placer.place({ x: 0, y: 0 });
  editor.amend(() => {
    transform(matrix);
    if (insertion) splitPipe(placer.diagram, insertion);
  });
  editor.commit('Place symbol');
}
