import { decodePart } from './decode-part.ts';
import { MAIN, paneAt, paneOf, panesIn, withPane, type Pane, type Place, type Route } from './place.ts';

/**
 * A place as the query of an address. `slot.tank=Farm.T1` and `group.view=2` are about the main screen.
 * `frame.content=tank` and `popup.1=mnemo/motor` name another, and with a slash they prefix the keys about it.
 */
export function placeToQuery(place: Place): string[] {
  return panesIn(place).flatMap(([route, pane]) => {
    const steps = stepsOf(route);
    const pair = (key: string[], value: string | number): string =>
      `${[...steps, ...key].map(encodePart).join('/')}=${encodePart(String(value)).replaceAll('%2F', '/')}`;
    if (pane.isInitial && !holdsState(pane)) return [];
    return [
      ...(steps.length > 0 ? [pair([], pane.screen)] : []),
      ...Object.entries(pane.args).map(([name, path]) => pair([`slot.${name}`], path)),
      ...[...pane.groups].map(([name, state]) => pair([`group.${name}`], state)),
    ];
  });
}

/** `encodeURIComponent` throws on half a surrogate pair. */
function encodePart(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
}

function holdsState({ groups, frames }: Pane): boolean {
  return groups.size > 0 || [...frames.values()].some((pane) => !pane.isInitial || holdsState(pane));
}

function stepsOf([window = MAIN, ...frames]: Route): string[] {
  return [...(window === MAIN ? [] : [`popup.${window}`]), ...frames.map((frame) => `frame.${frame}`)];
}

/** The inverse of `placeToQuery`. What it does not understand is passed over. */
export function placeFromQuery(screen: string, query: string): Place {
  let place: Place = new Map([[MAIN, paneOf({ screen, args: {} })]]);
  const pairs = query
    .replace(/^\?/, '')
    .split('&')
    .map((pair) => /^([^=]*)=(.*)$/s.exec(pair) ?? []);
  const entries = pairs.map(([, key = '', value = '']) => ({
    steps: key.split('/').map(decodePart),
    value: decodePart(value),
  }));
  // A pane must be there before anything can be said about it.
  for (const { steps, value } of entries.sort((a, b) => a.steps.length - b.steps.length)) {
    const named = steps.map((step) => /^(popup|frame|slot|group)\.(.+)$/s.exec(step)?.slice(1) ?? []);
    const [kind, name = ''] = named.at(-1) ?? [];
    const inPopup = named[0]?.[0] === 'popup' && /^\d+$/.test(named[0][1] ?? '');
    const outer = named.slice(inPopup ? 1 : 0, -1);
    if (outer.some(([each]) => each !== 'frame')) continue;
    const route = [inPopup ? (named[0]?.[1] ?? '') : MAIN, ...outer.map(([, frame = '']) => frame)];
    const pane = paneAt(place, route);
    if (kind === 'popup' && inPopup && steps.length === 1)
      place = withPane(place, route, paneOf({ screen: value, args: {} }));
    else if (pane && kind === 'frame')
      place = withPane(place, [...route, name], paneOf({ screen: value, args: {} }));
    else if (pane && kind === 'slot')
      place = withPane(place, route, { ...pane, args: { ...pane.args, [name]: value } });
    else if (pane && kind === 'group' && /^-?\d+$/.test(value))
      place = withPane(place, route, { ...pane, groups: new Map([...pane.groups, [name, Number(value)]]) });
  }
  return place;
}
