import { movedPath, type Moves } from '../../shared/model/moves.ts';
import type { Renames } from '../../shared/navigation/renames.ts';

/** Each viewer is sent them all with every change of the project. */
const MOST_KEPT = 500;

/** Remembers new names, so that viewers can follow what they have open. */
export class RecentRenames {
  #kept: Renames = { screens: [], tags: [] };

  add(kind: keyof Renames, moves: Moves): void {
    const onward = (name: string): string =>
      kind === 'tags' ? movedPath(name, moves) : (moves.get(name) ?? name);
    const earlier = this.#kept[kind].map(([from, to]) => [from, onward(to)] as const);
    this.#kept = { ...this.#kept, [kind]: [...earlier, ...moves].slice(-MOST_KEPT) };
  }

  /** A name that is in use again means what has it now. */
  without(isScreen: (name: string) => boolean, isTag: (path: string) => boolean): Renames {
    const { screens, tags } = this.#kept;
    return {
      screens: screens.filter(([from]) => !isScreen(from)),
      tags: tags.filter(([from]) => !isTag(from)),
    };
  }
}
