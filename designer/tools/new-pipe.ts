import { addMarkup } from '../../shared/bindings/write-markup.ts';
import { WIDEST_PIPE } from '../../shared/diagram/crossings.ts';
import type { Course } from '../../shared/diagram/diagram.ts';
import { USUAL_PIPE_WIDTH } from '../../shared/diagram/network.ts';
import { markAsRouted } from '../../shared/diagram/pipe-path.ts';
import { type Route, RoutePlanner } from '../../shared/diagram/plan-routes.ts';
import { insertElements } from '../../shared/document/edits.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { printOutline } from '../../shared/document/write-outline.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { notedStyle } from '../../shared/palette/drawn-colours.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import type { Overlay } from '../canvas/overlay.ts';
import type { Stage } from '../canvas/stage.ts';
import { THINNEST_PIPE } from '../edits/pipes.ts';
import { setPaletteColour, setStyle } from '../edits/styles.ts';
import { ShapeMaker } from './new-shapes.ts';
import { editedClone, type Spot } from './pipe-spots.ts';

const COLOURS = { line: 'outline', pipe: 'pipe', duct: 'equipment' } as const;

/** A pipe that is being drawn. It shows over the page, and goes into the document only when it is finished. */
export class NewPipe {
  readonly route: Route;
  readonly #stage: Stage;
  readonly #from: Spot;
  readonly #to: Spot;
  readonly #width: number;

  /** `drawn` is the whole line where a person has set its bends. */
  constructor(stage: Stage, from: Spot, to: Spot, drawn?: readonly Point[]) {
    this.#stage = stage;
    this.#from = from;
    this.#to = to;
    // A signal line stays thin where it meets a pipe.
    const widths = [from, to].flatMap(({ width }) => width ?? []);
    this.#width = widths.length > 0 ? Math.min(...widths) : USUAL_PIPE_WIDTH * stage.unit;
    const course: Course = {
      from: from.terminal,
      to: to.terminal,
      points: drawn ?? [from.at, to.at],
      gaps: [],
      width: this.#width,
      isAsRouted: !drawn,
      clone: editedClone(stage),
    };
    this.route = new RoutePlanner(stage.diagram).routeOf(course, !drawn);
  }

  paint(overlay: Overlay): void {
    overlay.band(
      this.route.points,
      Math.min(this.#width, WIDEST_PIPE * this.#stage.unit) / this.#stage.pixel,
    );
  }

  commit(): void {
    if (this.route.points.length > 1) this.#stage.editor.edit('Draw pipe', () => [this.#add()]);
  }

  #add(): XmlElement {
    const maker = new ShapeMaker(this.#stage);
    const pixels = this.#width / this.#stage.unit;
    const kind = pixels < THINNEST_PIPE ? 'line' : pixels > WIDEST_PIPE ? 'duct' : 'pipe';
    const nodes = this.route.points.map((point) => ({ at: maker.local(point) }));
    const pipe = maker.add('path', {
      id: `${kind === 'line' ? 'wire' : kind}1`,
      d: printOutline([{ nodes, isClosed: false }]),
      ...maker.look(kind),
      'stroke-width': printNumber(pixels * maker.unit),
    });
    const trunk = [this.#from, this.#to].find(
      ({ trunk: line, width = this.#width }) => line && width === this.#width,
    )?.trunk;
    setPaletteColour(pipe, 'stroke', COLOURS[kind], shownPalette.colours);
    if (trunk) copyStrokeColour(trunk, pipe);
    addMarkup(pipe, { kind: 'connect', from: this.#from.join?.(), to: this.#to.join?.() });
    markAsRouted(pipe, this.route.isAsRouted);
    this.#putBeneathEquipment(pipe);
    return pipe;
  }

  /** The outline of round equipment then covers the pipe's square end. */
  #putBeneathEquipment(pipe: XmlElement): void {
    const owners = [this.#from, this.#to].flatMap(({ terminal }) =>
      terminal.kind === 'port' ? terminal.owner.element : [],
    );
    const first = pipe.parent?.elements.find((sibling) => owners.includes(sibling));
    if (pipe.parent && first) insertElements(pipe.parent, [pipe], first);
  }
}

function copyStrokeColour(from: XmlElement, to: XmlElement): void {
  const stroke = notedStyle(from, 'stroke');
  if (stroke !== undefined && stroke !== 'none') setStyle(to, 'stroke', stroke);
}
