import type { CommandEvent } from '../../../shared/bindings/command-events.ts';
import { type Instance, liveInstances } from '../../../shared/bindings/instances.ts';
import type { BoundCommand, Intent } from '../../../shared/bindings/intents.ts';
import { isOwnPath } from '../../../shared/bindings/scope.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import { type Change, flagFor } from '../../../shared/model/orders.ts';
import type { Identity } from '../../../shared/model/roles.ts';
import {
  groupStates,
  type Move,
  Navigation,
  NavigationRefused,
} from '../../../shared/navigation/navigate.ts';
import { outlineOf } from '../../../shared/navigation/outline.ts';
import {
  type Call,
  callsIn,
  containsItself,
  keyOfCall,
  MAIN,
  paneOf,
  panesIn,
  type Place,
  type Route,
} from '../../../shared/navigation/place.ts';
import { HOLD_PERIOD } from '../../../shared/protocol/messages.ts';
import { Refusal } from '../../base/refusal.ts';
import { BenchScreen, idOf, throughClones } from './bench-screen.ts';
import type { Bench } from './bench.ts';
import { StepFailure } from './matchers.ts';
import type { Step } from './scenario-schema.ts';

type Click = Step<'click'>['given'];

interface Found {
  readonly route: Route;
  readonly screen: BenchScreen;
  readonly instance: Instance;
}

/** A click is a press, a release and the click itself, as it is in a browser. */
const WHOLE_CLICK: readonly CommandEvent[] = ['press', 'hold', 'release', 'click'];

/** The screens that a scenario has open, and its hand on them. What an operator would be refused throws `Refusal`. */
export class BenchStation {
  readonly #bench: Bench;
  readonly #documentOf: (screen: string) => SvgDocument | undefined;
  #place: Place = new Map();
  readonly #open = new Map<
    string,
    { readonly route: Route; readonly name: string; readonly screen: BenchScreen }
  >();
  /** What lets go of each momentary tag that is held. */
  readonly #releases: (() => Promise<void>)[] = [];

  constructor(bench: Bench, documentOf: (screen: string) => SvgDocument | undefined) {
    this.#bench = bench;
    this.#documentOf = documentOf;
  }

  get screenNames(): string[] {
    return Array.from(this.#open.values(), ({ name }) => name);
  }

  async open(call: Call): Promise<void> {
    this.#open.clear();
    await this.#travel(new Map([[MAIN, paneOf(call)]]), (navigation) => navigation.arrive());
  }

  /** `name` is a shape's id, after those of any shapes around it, with `/` between. The newest pop-up that has it wins. */
  find(name: string): Found {
    const ids = name.split('/');
    const all = [...this.#open.values()].flatMap(({ route, screen }) => {
      // A frame's name stands for the screen in it.
      const inside = ids.length > 1 && route.slice(1).includes(ids[0] ?? '') ? screen.find(ids.slice(1)) : [];
      return [...screen.find(ids), ...inside].map((instance) => ({ route, screen, instance }));
    });
    const [found, other] = all.filter(({ route }) => route[0] === all.at(-1)?.route[0]);
    if (other)
      throw new StepFailure(
        `several shapes are called "${name}"; put the id of a clone around it in front, as in pump1/${name}`,
        name,
      );
    if (found) return found;
    if (this.#open.size === 0) throw new StepFailure('no screen is open; start with "open"', name);
    const known = [...this.#open.values()].flatMap(({ screen }) =>
      liveInstances(screen.root).flatMap((each) => idOf(each) ?? []),
    );
    const unknown = ids.find((id) => !known.includes(id));
    throw new StepFailure(
      `no shape "${name}" is on display${unknown === undefined ? '' : suggestName(unknown, new Set(known))}`,
      name,
    );
  }

  async click(click: Click): Promise<void> {
    const found = this.find(click.shape);
    const { controls } = found.screen;
    const aim = throughClones(found.instance);
    const [widget] = controls.lineage(aim).filter(({ shape }) => shape.widget?.commandFor);
    const events = click.on === undefined ? WHOLE_CLICK : [click.on];
    const uses = widget
      ? [{ event: 'click' as const, control: widget }]
      : events.map((event) => ({ event, control: controls.controlAt(aim, event) }));
    if (!uses.some(({ control }) => control) && click.on !== 'release')
      throw new StepFailure(`"${click.shape}" has no command for this, nor has any shape around it`);
    if (widget && click.value === undefined)
      throw new StepFailure(`"${click.shape}" is a widget; give the "value" to choose in it`);

    try {
      for (const { event, control } of uses) {
        if (event === 'press') controls.notePress(aim);
        if (event === 'release') await this.#release();
        const ofWidget =
          click.value === undefined ? undefined : widget?.shape.widget?.commandFor?.(click.value);
        for (const command of control ? (ofWidget ? [ofWidget] : controls.commandsOf(control, event)) : []) {
          const obstacle = control && controls.obstacle(control, event, this.#bench.identity);
          if (obstacle)
            throw new Refusal(
              'not-allowed',
              obstacle.kind === 'role'
                ? `this needs the role "${obstacle.role}"`
                : 'this control is disabled',
            );
          if (!(await this.#run(command, found, click))) return;
        }
      }
    } finally {
      if (click.on !== 'press') await this.#release();
    }
  }

  identity(): Identity {
    const { identity } = this.#bench;
    if (!identity) throw new Refusal('not-allowed', 'sign in first');
    return identity;
  }

  /** Resolves to false where the scenario declines a question. */
  async #run(command: BoundCommand, { route, screen }: Found, { value, confirm }: Click): Promise<boolean> {
    const intent: Intent = command.prepare(this.#bench.clock.now());
    if (intent.kind === 'refused')
      throw new Refusal('bad-value', `the command cannot run (${intent.cause}) ${intent.subject}`.trim());
    if (intent.kind === 'skipped') return true;
    if (command.confirm !== undefined && !confirm) return false;
    if (intent.kind === 'open' || intent.kind === 'press') await this.#move({ ...intent, from: route });
    else if (intent.kind === 'acknowledge')
      await this.#bench.plant.alarms.act(this.identity(), { action: 'acknowledge', alarms: [intent] });
    else if (intent.kind === 'hold') await this.#hold(intent.path, screen);
    else if (intent.kind !== 'enter') await this.#change(intent, screen);
    else if (value === undefined)
      throw new StepFailure(`the command asks for a value of ${intent.path}; give it as "value"`);
    else await this.#change({ kind: 'write', path: intent.path, value }, screen);
    return true;
  }

  async #change(change: Change, screen: BenchScreen): Promise<void> {
    const refusal = isOwnPath(change.path) ? screen.values.change(change) : undefined;
    if (refusal !== undefined) throw new Refusal('bad-value', refusal);
    if (isOwnPath(change.path)) return;
    await this.#bench.plant.commands.change(this.identity(), change);
    screen.values.noteSent(change);
  }

  async #hold(path: string, screen: BenchScreen): Promise<void> {
    const { plant, clock } = this.#bench;
    if (isOwnPath(path)) {
      const tag = screen.values.get(path)?.description ?? { path };
      const set = (isOn: boolean): Promise<void> =>
        this.#change({ kind: 'write', path, value: flagFor(tag, isOn) }, screen);
      this.#releases.push(() => set(false));
      return set(true);
    }
    const identity = this.identity();
    await plant.buttons.press(identity, path, this);
    const stop = clock.every(HOLD_PERIOD, () => plant.buttons.keepHolding(path, this));
    this.#releases.push(() => {
      stop();
      return plant.buttons.release(identity, path, this);
    });
  }

  async #release(): Promise<void> {
    for (const release of this.#releases.splice(0)) await release();
  }

  #move(move: Move): Promise<void> {
    return this.#travel(this.#place, (navigation) => navigation.make(move));
  }

  /** A screen that stays open keeps its locals. */
  async #travel(start: Place, go: (navigation: Navigation) => Promise<void>): Promise<void> {
    const documentOf = (name: string): SvgDocument => {
      const document = this.#documentOf(name);
      if (!document) throw new StepFailure(`there is no screen "${name}"`);
      return document;
    };
    const navigation = new Navigation(start, ({ screen, args }) =>
      Promise.resolve(outlineOf(documentOf(screen), args)),
    );
    await go(navigation).catch((error: unknown) => {
      throw error instanceof NavigationRefused ? new Refusal('bad-value', error.message) : error;
    });
    const before = new Map(this.#open);
    this.#place = navigation.place;
    this.#open.clear();
    for (const [route, pane] of panesIn(navigation.place)) {
      if (containsItself(navigation.place, route, pane.screen)) continue;
      const key = JSON.stringify([route, keyOfCall(pane)]);
      const screen = before.get(key)?.screen ?? new BenchScreen(documentOf(pane.screen), pane, this.#bench);
      screen.values.press(groupStates(pane, navigation.outlineOf(pane)), callsIn(navigation.place));
      this.#open.set(key, { route, name: pane.screen, screen });
    }
  }
}
