import type { KeyPath } from '../../../shared/model/key-path.ts';
import { lineCountOf, type BlockMap, type MapPart } from './block-map.ts';
import { YamlOutline, type Excerpt } from './outline.ts';
import type { EntryRun } from './run.ts';

/** Finds the few lines around a key in a file that has been cut into runs. */
export class BlockOutline {
  readonly #root: BlockMap;
  /** Problems mostly come in the order of the file, so the next one is likely to be in the same run. */
  #last: { readonly run: EntryRun; readonly outline: YamlOutline } | undefined;

  constructor(root: BlockMap) {
    this.#root = root;
  }

  excerptFor(path: KeyPath): Excerpt | undefined {
    let map = this.#root;
    let linesBefore = 0;
    let around: Excerpt = { text: '\n', linesBefore, depth: 0 };
    for (const [depth, step] of path.entries()) {
      const part = map.partWith(String(step));
      if (!part) return around;
      for (const other of map.parts) {
        if (other === part) break;
        linesBefore += lineCountOf(other);
      }
      if (!part.inner) {
        const excerpt = this.#excerptIn(part.run, path.slice(depth));
        return { ...excerpt, linesBefore: linesBefore + excerpt.linesBefore, depth: depth + excerpt.depth };
      }
      if (depth === path.length - 1) return { text: openingOf(part), linesBefore, depth };
      around = { text: part.run.text, linesBefore, depth };
      linesBefore += part.run.lineCount;
      map = part.inner;
    }
    return undefined;
  }

  #excerptIn(run: EntryRun, path: KeyPath): Excerpt {
    if (run !== this.#last?.run) this.#last = { run, outline: new YamlOutline(run.text) };
    const excerpt = run.isPlain ? this.#last.outline.excerptFor(path) : undefined;
    return excerpt ?? { text: run.text, linesBefore: 0, depth: 0 };
  }
}

/** A long entry's key, and enough of its value to show where that starts. */
function openingOf({ run, inner }: MapPart): string {
  const first = inner?.parts[0];
  return run.text + (first ? openingOf(first) : '');
}
