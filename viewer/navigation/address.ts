import { encodePath } from '../link/api.ts';

const VIEW_PREFIX = '/view/';

/** The screen that the address names. `undefined` means the home screen. */
export function screenInAddress(): string | undefined {
  if (!location.pathname.startsWith(VIEW_PREFIX)) return undefined;
  return decodeURIComponent(location.pathname.slice(VIEW_PREFIX.length)) || undefined;
}

export function addressOfScreen(name: string): string {
  return VIEW_PREFIX + encodePath(name) + (isKiosk() ? '?kiosk' : '');
}

export function isKiosk(): boolean {
  return new URLSearchParams(location.search).has('kiosk');
}

/** Whether the host sent us here from a one-time link that no longer works. It is true once. */
export function takeSpentLink(): boolean {
  if (new URLSearchParams(location.search).get('link') !== 'spent') return false;
  history.replaceState(null, '', location.pathname);
  return true;
}
