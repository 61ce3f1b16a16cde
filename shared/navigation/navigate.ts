import { ANY_STATE, type GroupName } from '../bindings/screen-markup.ts';
import type { Outline, OutlinedSet } from './outline.ts';
import { containsItself, keyOfCall, MAIN, paneAt, paneOf, panesIn, POPUP, withPane } from './place.ts';
import type { Call, Opening, Pane, Place, Route } from './place.ts';

/** `undefined` for a screen that cannot be shown. It rejects only when that cannot be told now. */
export type OutlineSource = (call: Call) => Promise<Outline | undefined>;

/** What the operator does to get somewhere. `from` is the pane in which they did it. */
export type Move =
  | ({ readonly kind: 'open'; readonly from: Route } & Opening)
  | { readonly kind: 'press'; readonly from: Route; readonly group: string; readonly state: number }
  | { readonly kind: 'close'; readonly from: Route };

export class NavigationRefused extends Error {
  readonly reason: 'no-frame' | 'contains-itself' | 'endless';
  readonly subject: string;

  constructor(reason: NavigationRefused['reason'], subject: string) {
    super(`${reason}: ${subject}`);
    this.reason = reason;
    this.subject = subject;
  }
}

export const MOST_POPUPS = 8;
const MOST_STEPS = 100;

/** The state of each of a pane's groups that has one. */
export function groupStates(pane: Pane, outline: Outline | undefined): Record<string, number> {
  const states = [...(outline?.groups ?? [])].flatMap(([name, { usual }]) => {
    const state = pane.groups.get(name) ?? usual;
    return state === undefined ? [] : [[name, state] as const];
  });
  return Object.fromEntries(states);
}

interface WatchingSet {
  readonly route: Route;
  readonly set: OutlinedSet;
  /** Tells this set, on this open screen, from all others. */
  readonly key: string;
  readonly states: readonly (number | undefined)[];
}

/**
 * Works out one change of place to its end, with the frames that it fills and the button sets that it sets off,
 * so that the operator sees no step in between and Back undoes it whole.
 */
export class Navigation {
  place: Place;
  readonly #load: OutlineSource;
  readonly #outlines = new Map<string, Outline | undefined>();
  /** The states at which each set was last applied. */
  readonly #applied = new Map<string, string>();

  constructor(place: Place, load: OutlineSource) {
    this.place = place;
    this.#load = load;
  }

  outlineOf(call: Call): Outline | undefined {
    return this.#outlines.get(keyOfCall(call));
  }

  /**
   * Completes a place that an address has given. What the address says about a frame wins over a set. An opening that
   * is refused is left out, since the screen that is meant to show would go with it.
   */
  async arrive(): Promise<void> {
    const given = panesIn(this.place);
    const isBare = given.length === 1 && given[0]?.[1].groups.size === 0;
    const kept = new Set(given.filter(([, pane]) => !pane.isInitial).map(([route]) => route.join('/')));
    await this.#settle(
      (opening, target) => isBare || (opening.frame !== POPUP && !kept.has(target.join('/'))),
      'skip',
    );
  }

  /** Rejects with `NavigationRefused`. */
  async make(move: Move): Promise<void> {
    await this.#fill();
    for (const { key, states, set } of this.#sets()) {
      // Pressing the button that is already down leads back to what it stands for.
      const screen = paneAt(this.place, move.from)?.screen;
      const isPressed = (each: GroupName): boolean =>
        move.kind === 'press' && each.screen === screen && each.group === move.group;
      if (!set.groups.some(isPressed)) this.#applied.set(key, states.join());
    }
    const pane = paneAt(this.place, move.from);
    if (move.kind === 'open') this.#open(move, this.#targetOf(move, move.from));
    else if (move.kind === 'close') this.place = withPane(this.place, move.from.slice(0, 1), undefined);
    else if (pane) {
      const groups = new Map(pane.groups).set(move.group, move.state);
      if (this.outlineOf(pane)?.groups.get(move.group)?.usual === move.state) groups.delete(move.group);
      this.place = withPane(this.place, move.from, { ...pane, groups });
    }
    await this.#settle(() => true, 'reject');
  }

  async #settle(
    mayOpen: (opening: Opening, target: Route) => boolean,
    ifRefused: 'skip' | 'reject',
  ): Promise<void> {
    for (let step = 0; step < MOST_STEPS; step++) {
      await this.#fill();
      const due = this.#sets().find(({ key, states }) => this.#applied.get(key) !== states.join());
      if (!due) return;
      this.#applied.set(due.key, due.states.join());
      const row = due.set.rows.find(({ states }) =>
        states.every((state, index) => state === ANY_STATE || state === due.states[index]),
      );
      for (const opening of row?.opens ?? []) {
        try {
          const target = this.#targetOf(opening, due.route);
          if (mayOpen(opening, target)) this.#open(opening, target);
        } catch (error) {
          if (ifRefused === 'reject' || !(error instanceof NavigationRefused)) throw error;
        }
        // A later opening of the row may be meant for a frame of this one's screen.
        await this.#fill();
      }
    }
    throw new NavigationRefused('endless', paneAt(this.place, [MAIN])?.screen ?? '');
  }

  /** Loads every open screen, gives empty frames their first screens, and drops what a screen no longer has. */
  async #fill(around: Route = []): Promise<void> {
    const names = [
      ...(around.length > 0
        ? (paneAt(this.place, around)?.frames ?? new Map<string, Pane>())
        : this.place
      ).keys(),
    ];
    await Promise.all(
      names.map(async (name) => {
        const route = [...around, name];
        const pane = paneAt(this.place, route);
        if (!pane) return;
        const key = keyOfCall(pane);
        if (!this.#outlines.has(key)) this.#outlines.set(key, await this.#load(pane));
        const outline = containsItself(this.place, route, pane.screen) ? undefined : this.#outlines.get(key);
        this.place = withPane(this.place, route, fitted(pane, outline));
        await this.#fill(route);
      }),
    );
  }

  #sets(): WatchingSet[] {
    return panesIn(this.place).flatMap(([route, pane]) =>
      (containsItself(this.place, route, pane.screen) ? [] : (this.outlineOf(pane)?.sets ?? [])).map(
        (set, index) => ({
          route,
          set,
          key: JSON.stringify([route, keyOfCall(pane), index]),
          states: set.groups.map(({ screen, group }) => {
            const [, holder] = this.#nearest(route).find(([, other]) => other.screen === screen) ?? [];
            return holder && new Map(Object.entries(groupStates(holder, this.outlineOf(holder)))).get(group);
          }),
        }),
      ),
    );
  }

  /** Every pane: first this one and those inside it, then by how much of the way to it they share. */
  #nearest(route: Route): [Route, Pane][] {
    const shared = (other: Route): number =>
      [...route, undefined].findIndex((step, index) => step === undefined || step !== other[index]);
    return panesIn(this.place).sort(([a], [b]) => shared(b) - shared(a));
  }

  #targetOf(opening: Opening, from: Route): Route {
    const { frame } = opening;
    if (frame === undefined) return from;
    if (frame === POPUP) {
      const popups = [...this.place].filter(([name]) => name !== MAIN);
      const same = popups.find(([, pane]) => keyOfCall(pane) === keyOfCall(opening));
      return [same?.[0] ?? String(Math.max(0, ...popups.map(([name]) => Number(name))) + 1)];
    }
    const [holder] = this.#nearest(from).find(([, pane]) => this.outlineOf(pane)?.frames.has(frame)) ?? [];
    if (!holder) throw new NavigationRefused('no-frame', frame);
    return [...holder, frame];
  }

  #open(call: Call, target: Route): void {
    if (containsItself(this.place, target, call.screen))
      throw new NavigationRefused('contains-itself', call.screen);
    const present = paneAt(this.place, target);
    if (present && keyOfCall(present) === keyOfCall(call)) return;
    // The same screen for another object keeps its tabs, but nothing that was opened for the old object.
    const groups = present?.screen === call.screen ? present.groups : new Map<string, number>();
    this.place = withPane(this.place, target, { ...paneOf(call), groups });
    const [oldest, ...others] = [...this.place.keys()].filter((name) => name !== MAIN);
    if (oldest !== undefined && others.length >= MOST_POPUPS)
      this.place = withPane(this.place, [oldest], undefined);
    // Whatever comes back to a frame is opened afresh, so its sets apply again.
    const inside = JSON.stringify([target]).slice(0, -2);
    for (const key of this.#applied.keys()) if (key.startsWith(inside)) this.#applied.delete(key);
  }
}

function fitted(pane: Pane, outline: Outline | undefined): Pane {
  const frames = [...(outline?.frames ?? [])].flatMap(([name, initial]) => {
    const present = pane.frames.get(name);
    const isCurrent =
      present && (!present.isInitial || (initial && keyOfCall(initial) === keyOfCall(present)));
    const inner = isCurrent ? present : initial && { ...paneOf(initial), isInitial: true };
    return inner ? [[name, inner] as const] : [];
  });
  const groups = [...pane.groups].filter(([name, state]) => outline?.groups.get(name)?.states.has(state));
  return { ...pane, frames: new Map(frames), groups: new Map(groups) };
}
