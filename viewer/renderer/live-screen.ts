import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { ScreenCommands, type Operator } from '../commands/screen-commands.ts';
import { imageAddress } from '../link/api.ts';
import type { Feed, FeedState, Watch } from '../link/feed.ts';
import { Animator } from './animator.ts';
import { Drawing } from './drawing.ts';
import { Marks } from './marks.ts';

/** One screen on display: its drawing, kept in step with a feed, and taking commands. */
export class LiveScreen {
  readonly drawing: Drawing;
  readonly #marks: Marks;
  readonly #animator: Animator;
  readonly #commands: ScreenCommands;
  #watch: Watch | undefined;

  /** `container` must be positioned and on display. */
  constructor(container: Element, source: SvgDocument, name: string, feed: Feed, operator: Operator) {
    this.drawing = new Drawing(container, source, name, (link) => imageAddress(name, link));
    this.#marks = new Marks(container);
    const inputs = {
      get: (path: string) => this.#watch?.get(path),
      get identity() {
        return feed.identity;
      },
    };
    this.#animator = new Animator(this.drawing, inputs, this.#marks);
    this.#commands = new ScreenCommands(this.drawing, this.#animator, this.#marks, feed, operator);
    this.#showState('loading');
    this.#watch = feed.watch(this.#animator.paths, (state, changed) => {
      this.#animator.update(changed);
      if (!changed) this.#showState(state);
    });
  }

  /** Every path that it reads or writes. */
  get paths(): string[] {
    return [
      ...new Set([
        ...this.#animator.paths,
        ...[...this.#animator.shapes].flatMap(({ shape }) =>
          shape.commands.flatMap(({ path }) => path ?? []),
        ),
      ]),
    ];
  }

  dispose(): void {
    this.#watch?.close();
    this.#commands.dispose();
    this.#animator.dispose();
    this.#marks.dispose();
    this.drawing.dispose();
  }

  #showState(state: FeedState): void {
    const { svg, box } = this.drawing;
    svg.dataset.state = state;
    // Until the first values come, the drawn ones would pass for real.
    box.style.opacity = state === 'loading' ? '0' : '';
    if (state === 'stale') svg.pauseAnimations();
    else svg.unpauseAnimations();
    this.#commands.enabled = state === 'live';
  }
}
