import type { Appearance } from '../../shared/bindings/appearance.ts';
import { bindShapes, type BoundShape, type ScreenInputs } from '../../shared/bindings/bound-shape.ts';
import type { Instance } from '../../shared/bindings/instances.ts';
import type { Property } from '../../shared/bindings/properties.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { wordsShownBy } from '../language/built-in-words.ts';
import { locale } from '../language/locale.ts';
import type { Feed } from '../link/feed.ts';
import { listenToClock } from './blink-clock.ts';
import { setOrRemove, StyleOverride, type StyledElement } from './dom.ts';
import type { Drawing } from './drawing.ts';
import { openFrames } from './frames.ts';
import type { Marks } from './marks.ts';
import type { Painter } from './painters/painter.ts';
import { createPainters, movesShapes } from './painters/registry.ts';

export interface AnimatedShape {
  readonly shape: BoundShape;
  readonly node: StyledElement;
  appearance: Appearance | undefined;
}

interface Painted extends AnimatedShape {
  readonly painters: readonly Painter[];
  readonly moves: boolean;
  readonly drawn: (property: Property) => Scalar | undefined;
}

/** Keeps a drawing's bound shapes in step with their tags. A change touches only the shapes that read it. */
export class Animator {
  /** The holder of each frame's screen. */
  readonly frames: ReadonlyMap<string, HTMLElement>;
  readonly #marks: Marks;
  readonly #feed: Pick<Feed, 'pastTime'>;
  readonly #shapes = new Map<Instance, Painted>();
  readonly #readers = new Map<string, Painted[]>();
  readonly #timed = new Set<Painted>();
  readonly #tick = (): void => {
    this.#paint([...this.#timed]);
  };

  constructor(drawing: Drawing, inputs: ScreenInputs, marks: Marks, feed: Pick<Feed, 'pastTime'> = {}) {
    this.#feed = feed;
    this.#marks = marks;
    const targets = bindShapes(drawing.root, inputs).flatMap((shape) => {
      const node = drawing.projection.nodeOf(shape.instance);
      return node ? [{ shape, node, drawing }] : [];
    });

    // A shape that is drawn hidden has no size until it shows. All measuring is done here, in one layout.
    const reveals = targets
      .filter(({ shape }) => shape.properties.has('visible'))
      .map(({ node }) => new StyleOverride(node, 'display'));
    for (const reveal of reveals) reveal.set('revert');
    const measured = targets.map((target) => ({ ...target, painters: createPainters(target) }));
    this.frames = openFrames(drawing);
    for (const reveal of reveals) reveal.set(undefined);

    for (const { shape, node, painters } of measured) {
      const drawn = (property: Property): Scalar | undefined =>
        painters.find((painter) => painter.drawn?.[property] !== undefined)?.drawn?.[property];
      const painted: Painted = {
        shape,
        node,
        painters,
        drawn,
        moves: movesShapes(shape.properties),
        appearance: undefined,
      };
      this.#shapes.set(shape.instance, painted);
      for (const path of shape.paths) {
        if (!this.#readers.has(path)) this.#readers.set(path, []);
        this.#readers.get(path)?.push(painted);
      }
    }
  }

  /** Every path that the screen reads. */
  get paths(): string[] {
    return [...this.#readers.keys()];
  }

  get shapes(): Iterable<AnimatedShape> {
    return this.#shapes.values();
  }

  shapeOf(instance: Instance): AnimatedShape | undefined {
    return this.#shapes.get(instance);
  }

  /** Repaints the readers of these paths, or else everything. */
  update(paths?: readonly string[]): void {
    this.#paint(
      paths ? new Set(paths.flatMap((path) => this.#readers.get(path) ?? [])) : this.#shapes.values(),
    );
  }

  dispose(): void {
    listenToClock(this.#tick, false);
    for (const { painters } of this.#shapes.values()) for (const painter of painters) painter.dispose?.();
  }

  #paint(shapes: Iterable<Painted>): void {
    const { pastTime } = this.#feed;
    const [now, realNow] = pastTime === undefined ? [Date.now()] : [pastTime, Date.now()];
    let moved = false;
    for (const painted of shapes) {
      const { shape, node, painters, drawn } = painted;
      const appearance = shape.evaluate({ now, realNow, drawn, notation: locale.notation });
      const { values } = appearance;
      if (typeof values.text === 'string') values.text = wordsShownBy(shape.instance.element, values.text);
      for (const painter of painters) painter.paint(appearance);
      if (appearance.bad || painted.appearance?.bad) {
        setOrRemove(node, 'data-quality', appearance.bad ? 'bad' : undefined);
        this.#marks.set(node, 'bad', appearance.bad);
      }
      if (appearance.forced || painted.appearance?.forced) {
        node.toggleAttribute('data-forced', appearance.forced);
        this.#marks.set(node, 'forced', appearance.forced);
      }
      painted.appearance = appearance;
      moved ||= painted.moves;
      if (appearance.blinks || shape.usesClock) this.#timed.add(painted);
      else this.#timed.delete(painted);
    }
    if (moved) this.#marks.refresh();
    listenToClock(this.#tick, this.#timed.size > 0);
  }
}
