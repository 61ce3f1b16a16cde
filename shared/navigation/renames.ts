import { movedPath, type Moves } from '../model/moves.ts';
import type { Place } from './place.ts';

/** What has been renamed while the host runs, from names that nothing has now. */
export type Renames = Readonly<Record<'screens' | 'tags', readonly (readonly [from: string, to: string])[]>>;

/** The same screens and objects, by their present names. */
export function followRenames(place: Place, renames: Renames): Place {
  const screens = new Map(renames.screens);
  const tags = new Map(renames.tags);
  return renamed(place, screens, tags);
}

function renamed(place: Place, screens: ReadonlyMap<string, string>, tags: Moves): Place {
  return new Map(
    Array.from(place, ([name, pane]) => [
      name,
      {
        ...pane,
        screen: screens.get(pane.screen) ?? pane.screen,
        args: Object.fromEntries(
          Object.entries(pane.args).map(([slot, path]) => [slot, movedPath(path, tags)]),
        ),
        frames: renamed(pane.frames, screens, tags),
      },
    ]),
  );
}
