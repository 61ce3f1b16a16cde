import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import type { KeyPath } from '../../../shared/model/key-path.ts';
import type { BlockMap, MapPart } from './block-map.ts';

/** The keys of one map that some edits name, each with the scope of the edits below it. */
export class EditScope {
  readonly keys = new Map<string, EditScope>();
  /** Whether an edit gives this key a value. */
  isSet = false;
  /** Whether an edit removes this key, or renames from it or to it. */
  isMoved = false;

  static of(edits: readonly KeyEdit[]): EditScope {
    const root = new EditScope();
    for (const { at, value, renameTo } of edits) {
      if (value !== undefined && renameTo === undefined) root.#at(at).isSet = true;
      else root.#at(at).isMoved = true;
      if (renameTo !== undefined) root.#at([...at.slice(0, -1), renameTo]).isMoved = true;
    }
    return root;
  }

  /** The parts of a map that have one of the keys. */
  partsIn(map: BlockMap): Set<MapPart> {
    return new Set([...this.keys.keys()].flatMap((key) => map.partWith(key) ?? []));
  }

  #at(path: KeyPath): EditScope {
    return path.map(String).reduce<EditScope>((outer, key) => {
      const inner = outer.keys.get(key) ?? new EditScope();
      outer.keys.set(key, inner);
      return inner;
    }, this);
  }
}
