/** The path for each slot by its name, and for a mapped member by `slot.Member`. */
export type Args = Readonly<Record<string, string>>;

export interface Call {
  readonly screen: string;
  readonly args: Args;
}

/** The `frame` of an `m:open` that means a pop-up window. */
export const POPUP = 'popup';

export interface Opening extends Call {
  /** Absent to replace the screen that asks. */
  readonly frame?: string;
}

/** One open screen, with what its frames show and which of its buttons are pressed. */
export interface Pane extends Call {
  readonly frames: ReadonlyMap<string, Pane>;
  /** Only the groups that have left their default. */
  readonly groups: ReadonlyMap<string, number>;
  /** True for what a frame shows because its own markup names it. */
  readonly isInitial?: boolean;
}

export const MAIN = 'main';

/** All that the operator has open: the window `main`, and pop-ups under names of their own. */
export type Place = ReadonlyMap<string, Pane>;

/** The way to a pane: its window, then the frames around it. */
export type Route = readonly string[];

export function paneOf({ screen, args }: Call): Pane {
  return { screen, args, frames: new Map(), groups: new Map() };
}

export function keyOfCall({ screen, args }: Call): string {
  return JSON.stringify([screen, Object.entries(args).sort()]);
}

export function paneAt(place: Place, [first = '', ...rest]: Route): Pane | undefined {
  const pane = place.get(first);
  return pane && rest.length > 0 ? paneAt(pane.frames, rest) : pane;
}

/** Given no pane, it empties the frame or closes the window. */
export function withPane(place: Place, [first = '', ...rest]: Route, pane: Pane | undefined): Place {
  const outer = place.get(first);
  const changed = new Map(place);
  const inner = rest.length > 0 ? outer && { ...outer, frames: withPane(outer.frames, rest, pane) } : pane;
  if (inner) changed.set(first, inner);
  else changed.delete(first);
  return changed;
}

/** Every pane, each before those in its frames. */
export function panesIn(place: Place, around: Route = []): [Route, Pane][] {
  return [...place].flatMap(([name, pane]): [Route, Pane][] => [
    [[...around, name], pane],
    ...panesIn(pane.frames, [...around, name]),
  ]);
}

/** The screens that are on display. */
export function callsIn(place: Place): Call[] {
  return panesIn(place).map(([, pane]) => pane);
}

/** Whether a screen at this route would stand inside itself. */
export function containsItself(place: Place, route: Route, screen: string): boolean {
  return route.slice(1).some((_frame, index) => paneAt(place, route.slice(0, index + 1))?.screen === screen);
}
