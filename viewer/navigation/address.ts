import { placeFromQuery, placeToQuery } from '../../shared/navigation/address.ts';
import { MAIN, type Place } from '../../shared/navigation/place.ts';
import { encodePath, urlOf } from '../link/api.ts';

const VIEW_PREFIX = urlOf('GET /view/*', { params: { '*': '' } });

/** The place that the address names. Where it names no screen, that is the home screen, if there is one. */
export function placeInAddress(home: string | null): Place {
  const named = location.pathname.startsWith(VIEW_PREFIX)
    ? decodeURIComponent(location.pathname.slice(VIEW_PREFIX.length))
    : '';
  const screen = named || home;
  return screen === null ? new Map() : placeFromQuery(screen, location.search);
}

/** What the address says about the page itself stays in it, wherever the operator goes. */
function addressOf(screen: string, pairs: readonly string[]): string {
  const settings = location.search
    .slice(1)
    .split('&')
    .filter((pair) => /^(kiosk|lang|theme)(=|$)/.test(pair));
  const query = [...settings, ...pairs].join('&');
  return VIEW_PREFIX + encodePath(screen) + (query && `?${query}`);
}

/** Changes what the address says about the page itself. `undefined` takes the setting out. */
export function setPageSetting(name: 'lang' | 'theme', value: string | undefined): void {
  const pairs = location.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && !pair.startsWith(`${name}=`));
  if (value !== undefined) pairs.push(`${name}=${value}`);
  history.replaceState(
    history.state,
    '',
    location.pathname + (pairs.length > 0 ? `?${pairs.join('&')}` : ''),
  );
}

export function addressOfScreen(name: string): string {
  return addressOf(name, []);
}

export function addressOfPlace(place: Place): string {
  return addressOf(place.get(MAIN)?.screen ?? '', placeToQuery(place));
}

export function isKiosk(): boolean {
  return new URLSearchParams(location.search).has('kiosk');
}

/** A kiosk shows the alarm banner only as `?kiosk=alarms`. */
export function showsBanner(): boolean {
  return !isKiosk() || new URLSearchParams(location.search).get('kiosk') === 'alarms';
}

/** Goes to a screen as a link to it would, without loading the page again. */
export function goTo(screen: string, query: string): void {
  history.pushState(null, '', addressOf(screen, query === '' ? [] : [query]));
  window.dispatchEvent(new PopStateEvent('popstate'));
}

/** Whether the host sent us here from a one-time link that no longer works. It is true once. */
export function takeSpentLink(): boolean {
  if (new URLSearchParams(location.search).get('link') !== 'spent') return false;
  history.replaceState(null, '', location.pathname);
  return true;
}
