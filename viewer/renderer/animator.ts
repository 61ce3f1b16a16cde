import type { Appearance } from '../../shared/bindings/appearance.ts';
import type { BoundShape } from '../../shared/bindings/bound-shape.ts';
import type { Instance } from '../../shared/bindings/instances.ts';
import type { Moment } from '../../shared/bindings/moment.ts';
import { wordsShownBy } from '../language/built-in-words.ts';
import { locale } from '../language/locale.ts';
import type { Feed } from '../link/feed.ts';
import { listenToClock } from './blink-clock.ts';
import { setOrRemove, type StyledElement, StyleOverride } from './dom.ts';
import type { Drawing } from './drawing.ts';
import { openFrames } from './frames.ts';
import type { Marks } from './marks.ts';
import type { Painter } from './painters/painter.ts';
import { createPainters, movesShapes } from './painters/registry.ts';
import { shownPalette } from './palette.ts';

export interface AnimatedShape {
  readonly shape: BoundShape;
  readonly node: StyledElement;
  appearance: Appearance | undefined;
}

interface Painted extends AnimatedShape {
  readonly painters: readonly Painter[];
  readonly moves: boolean;
  /** The last update that it was painted in. */
  turn: number;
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
  /** A colour that the palette has gained or lost changes what is bad. */
  readonly #followPalette = (): void => {
    this.#paint([...this.#shapes.values()].filter(({ appearance }) => appearance));
  };
  #turn = 0;

  constructor(drawing: Drawing, shapes: readonly BoundShape[], marks: Marks, feed: Pick<Feed, 'pastTime'>) {
    this.#feed = feed;
    this.#marks = marks;

    // A shape that is drawn hidden has no size until it shows. All measuring is done here, in one layout.
    const reveals = shapes
      .filter(({ properties }) => properties.has('visible'))
      .flatMap(({ instance }) => drawing.projection.nodeOf(instance) ?? [])
      .map((node) => new StyleOverride(node, 'display'));
    for (const reveal of reveals) reveal.set('revert');
    for (const shape of shapes) this.#add(shape, drawing);
    this.frames = openFrames(drawing);
    for (const reveal of reveals) reveal.set(undefined);
    shownPalette.addEventListener('change', this.#followPalette);
  }

  get shapes(): Iterable<AnimatedShape> {
    return this.#shapes.values();
  }

  shapeOf(instance: Instance): AnimatedShape | undefined {
    return this.#shapes.get(instance);
  }

  /** Repaints the readers of these paths, or else everything. */
  update(paths?: readonly string[]): void {
    this.#paint(paths ? this.#readersOf(paths) : [...this.#shapes.values()]);
  }

  dispose(): void {
    listenToClock(this.#tick, false);
    shownPalette.removeEventListener('change', this.#followPalette);
    for (const { painters } of this.#shapes.values()) for (const painter of painters) painter.dispose?.();
  }

  #add(shape: BoundShape, drawing: Drawing): void {
    const node = drawing.projection.nodeOf(shape.instance);
    if (!node) return;
    const painters = createPainters({ shape, node, drawing });
    const moves = movesShapes(shape.properties);
    const painted: Painted = { shape, node, painters, moves, turn: 0, appearance: undefined };
    this.#shapes.set(shape.instance, painted);
    for (const path of shape.paths)
      if (!this.#readers.get(path)?.push(painted)) this.#readers.set(path, [painted]);
  }

  /** Marks on the shapes keep the list free of doubles, at a fraction of what a `Set` costs. */
  #readersOf(paths: readonly string[]): Painted[] {
    const turn = ++this.#turn;
    const readers: Painted[] = [];
    for (const path of paths) {
      for (const painted of this.#readers.get(path) ?? []) {
        if (painted.turn !== turn) readers.push(painted);
        painted.turn = turn;
      }
    }
    return readers;
  }

  #paint(shapes: readonly Painted[]): void {
    const { pastTime } = this.#feed;
    const [now, realNow] = pastTime === undefined ? [Date.now()] : [pastTime, Date.now()];
    let painted: Painted;
    const moment: Moment = {
      now,
      realNow,
      notation: locale.notation,
      palette: shownPalette.colours,
      drawn: (property) =>
        painted.painters.find(({ drawn }) => drawn?.[property] !== undefined)?.drawn?.[property],
    };
    for (painted of shapes) this.#show(painted, painted.shape.evaluate(moment));
    if (shapes.some(({ moves }) => moves)) this.#marks.refresh();
    listenToClock(this.#tick, this.#timed.size > 0);
  }

  #show(painted: Painted, appearance: Appearance): void {
    const { shape, node, painters, appearance: before } = painted;
    const { values } = appearance;
    if (typeof values.text === 'string') values.text = wordsShownBy(shape.instance.element, values.text);
    for (const painter of painters) painter.paint(appearance);
    if (appearance.bad || before?.bad) {
      setOrRemove(node, 'data-quality', appearance.bad ? 'bad' : undefined);
      this.#marks.set(node, 'bad', appearance.bad);
    }
    if (appearance.forced || before?.forced) {
      node.toggleAttribute('data-forced', appearance.forced);
      this.#marks.set(node, 'forced', appearance.forced);
    }
    if (appearance.blinks || shape.usesClock) this.#timed.add(painted);
    else if (before?.blinks) this.#timed.delete(painted);
    painted.appearance = appearance;
  }
}
