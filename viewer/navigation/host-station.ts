import { msg } from '@lit/localize';
import { NavigationRefused } from '../../shared/navigation/navigate.ts';
import { followRenames } from '../../shared/navigation/renames.ts';
import type { Operator } from '../commands/operator.ts';
import { translateBuiltIn } from '../language/built-in-words.ts';
import type { HostLink } from '../link/host-link.ts';
import { ScreenCache, summaryOf } from '../link/screen-cache.ts';
import { loadAdapterFor } from '../renderer/adapt/late-adapter.ts';
import { addressOfPlace, placeInAddress } from './address.ts';
import { Station } from './station.ts';

const RETRY_DELAY = 1000;

/** A station on the host's screens, kept in step with their files and with the page's address. */
export function openStation(link: HostLink, operator: Operator): Station {
  const cache = new ScreenCache();
  const station = new Station(
    async (name) => {
      const screen = await cache.load(name, summaryOf(link.project, name)?.etag);
      await loadAdapterFor(screen);
      return translateBuiltIn(screen, name);
    },
    link,
    operator,
  );

  /** The address that the station has arrived at, with the home screen that it was read with. */
  let reached: string | undefined;
  /** How the station itself would write that place, which may be longer than what was typed. */
  let shown: string | undefined;
  let retry: number | undefined;
  const wanted = (): string => location.href + (location.pathname === '/' ? (link.project?.home ?? '') : '');

  const follow = async (): Promise<void> => {
    clearTimeout(retry);
    if (!link.project) return;
    const named = placeInAddress(link.project.home);
    const renamed = addressOfPlace(followRenames(named, link.project.renames));
    if (renamed !== addressOfPlace(named)) history.replaceState(null, '', renamed);
    const target = wanted();
    try {
      if (target === reached) {
        await station.refresh();
        return;
      }
      reached = undefined;
      await station.arrive(placeInAddress(link.project.home));
      [reached, shown] = [target, addressOfPlace(station.place)];
    } catch (error) {
      if (error instanceof NavigationRefused) operator.tellFailure(error, msg('This screen cannot be shown'));
      else retry = window.setTimeout(() => void follow(), RETRY_DELAY);
    }
  };

  station.addEventListener('move', () => {
    const address = addressOfPlace(station.place);
    if (address !== shown) history.pushState(null, '', address);
    [reached, shown] = [wanted(), address];
  });
  window.addEventListener('popstate', () => void follow());
  link.addEventListener('change', () => {
    if (link.state === 'online' || link.state === 'signed-out') void cache.keepOnly(link.project);
    void follow();
  });
  return station;
}
