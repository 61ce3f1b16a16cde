import { bindShapes, type BoundShape } from '../../shared/bindings/bound-shape.ts';
import { Instantiator } from '../../shared/bindings/instances.ts';
import { OwnValues } from '../../shared/bindings/own-values.ts';
import { isOwnPath, screenScope } from '../../shared/bindings/scope.ts';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { Network } from '../../shared/diagram/network.ts';
import { Supply } from '../../shared/diagram/supply.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { flagFor, type Order } from '../../shared/model/orders.ts';
import type { Call } from '../../shared/navigation/place.ts';
import type { CommandContext } from '../commands/command-runner.ts';
import { ScreenCommands } from '../commands/screen-commands.ts';
import { imageAddress } from '../link/api.ts';
import { OrderRefused, type Feed, type FeedState, type HeldButton, type Watch } from '../link/feed.ts';
import { emit } from '../shell/events.ts';
import { Animator } from './animator.ts';
import { listenToClock } from './blink-clock.ts';
import { Drawing } from './drawing.ts';
import { Marks } from './marks.ts';
import { SupplyView } from './supply-view.ts';

/** One screen on display: its drawing, kept in step with a feed, and taking commands. */
export class LiveScreen {
  readonly drawing: Drawing;
  readonly #feed: Feed;
  readonly #values: OwnValues;
  readonly #supply: Supply;
  readonly #supplyView: SupplyView;
  readonly #marks: Marks;
  readonly #animator: Animator;
  readonly #commands: ScreenCommands;
  readonly #watch: Watch;
  /** For supply whose conditions read the clock. */
  readonly #tick = (): void => this.#update([]);
  #state: FeedState = 'loading';

  /** `container` must be positioned and on display. */
  constructor(
    container: Element,
    source: SvgDocument,
    { screen, args }: Call,
    around: CommandContext & { readonly feed: Feed },
  ) {
    const { feed } = around;
    const markup = readScreenMarkup(source.root);
    this.#feed = feed;
    this.#values = new OwnValues(
      markup.locals,
      screenScope(markup, args),
      {
        get: (path) => this.#watch.get(path),
      },
      markup.title ?? screen,
    );
    const root = new Instantiator(source).root(args);
    this.#supply = new Supply(new Network(root), this.#values);
    const inputs = {
      get: this.#supply.get.bind(this.#supply),
      send: this.#send.bind(this),
      hold: this.#hold.bind(this),
      get identity() {
        return feed.identity;
      },
    };
    const shapes = bindShapes(root, inputs);
    // It is asked for first, so that the host answers while the screen is drawn.
    this.#watch = feed.watch(
      this.#values.plantPaths([...pathsOf(shapes), ...this.#supply.paths]),
      (state, changed) => {
        this.#state = state;
        this.#update(changed && this.#values.affectedBy(changed));
        if (!changed) this.#showState();
      },
    );
    try {
      this.drawing = new Drawing(container, root, screen, (link) => imageAddress(screen, link));
      this.#marks = new Marks(container);
      this.#supplyView = new SupplyView(this.#supply, this.drawing);
      this.#animator = new Animator(this.drawing, shapes, this.#marks, feed);
    } catch (error) {
      this.#watch.close();
      throw error;
    }
    // Or the page's own colour would show as a hairline along the edge of its backdrop.
    this.drawing.box.style.background = this.drawing.ground;
    this.#commands = new ScreenCommands(this.drawing, this.#animator, this.#marks, inputs, {
      ...around,
      feed: inputs,
    });
    this.drawing.svg.addEventListener('contextmenu', (event) => this.#offerTrend(event));
    this.#showState();
  }

  get frames(): ReadonlyMap<string, HTMLElement> {
    return this.#animator.frames;
  }

  /** Shows the state of each group of buttons, and which buttons lead to a screen that is on display. */
  press(groups: Readonly<Record<string, number>>, onDisplay: readonly Call[]): void {
    const changed = this.#values.press(groups, onDisplay);
    if (changed.length === 0 || this.#state === 'loading') return;
    this.#update(changed);
    this.#commands.showButtons();
  }

  dispose(): void {
    listenToClock(this.#tick, false);
    this.#commands.dispose();
    this.#watch.close();
    this.#animator.dispose();
    this.#marks.dispose();
    this.drawing.dispose();
  }

  #update(changed: readonly string[] | undefined): void {
    const ofSupply = this.#supply.update(this.#feed.pastTime ?? Date.now(), changed);
    if (ofSupply) this.#supplyView.update();
    if (this.#supply.usesClock) listenToClock(this.#tick, true);
    this.#animator.update(changed && ofSupply ? [...changed, ...ofSupply] : changed);
    this.#commands.update(this.#state === 'live', changed === undefined);
  }

  async #send(order: Order): Promise<void> {
    if (!isOwnPath(order.path)) {
      await this.#feed.send(order);
      if (order.kind === 'write') this.#values.noteSent(order);
      return;
    }
    const refusal = order.kind === 'acknowledge' ? `${order.path} has no alarms` : this.#values.change(order);
    if (refusal !== undefined) throw new OrderRefused(refusal, 'bad-value');
    this.#update([order.path]);
  }

  #hold(path: string): HeldButton {
    if (!isOwnPath(path)) return this.#feed.hold(path);
    const tag = this.#values.get(path)?.description ?? { path };
    const set = (isOn: boolean): Promise<void> =>
      this.#send({ kind: 'write', path, value: flagFor(tag, isOn) });
    return { accepted: set(true), release: () => set(false) };
  }

  /** Where no command takes it, a right click or a long touch asks for the trend of what the shape shows. */
  #offerTrend(event: MouseEvent): void {
    if (event.defaultPrevented) return;
    const byNode = new Map<EventTarget, Iterable<string>>(
      Array.from(this.#animator.shapes, ({ node, shape }) => [node, shape.paths]),
    );
    const paths = event
      .composedPath()
      .map((node) =>
        [...(byNode.get(node) ?? [])].filter((path) => this.#watch.get(path)?.description.dataType),
      )
      .find((own) => own.length > 0);
    if (!paths) return;
    event.preventDefault();
    event.stopPropagation();
    emit(this.drawing.svg, 'mnemo-open-trend', paths);
  }

  #showState(): void {
    const { svg, box } = this.drawing;
    svg.dataset.state = this.#state;
    // Until the first values come, the drawn ones would pass for real.
    box.style.opacity = this.#state === 'loading' ? '0' : '';
    // Nor need they be laid out, unless the screens in its frames have to measure themselves.
    box.style.contentVisibility = this.#state === 'loading' && this.frames.size === 0 ? 'hidden' : '';
    if (this.#state === 'stale') svg.pauseAnimations();
    else svg.unpauseAnimations();
  }
}

/** All that these shapes read or write. */
function pathsOf(shapes: readonly BoundShape[]): Set<string> {
  const paths = new Set<string>();
  for (const shape of shapes) {
    for (const path of shape.paths) paths.add(path);
    for (const { path } of shape.commands) if (path !== undefined) paths.add(path);
  }
  return paths;
}
