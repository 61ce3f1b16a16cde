import { randomUUID } from 'node:crypto';
import { BlockMap, type MapPart } from './block-map.ts';
import { EditScope } from './edit-scope.ts';
import { isListingKey } from './write-yaml.ts';

/** A large file's text with only the runs that some edits need. A comment stands for each stretch that is left out. */
export class AbridgedText {
  readonly text: string;
  readonly #mark = `#${randomUUID()}:`;
  readonly #omitted: string[] = [];

  constructor(root: BlockMap, scope: EditScope) {
    this.text = this.#abridge(root, scope);
  }

  /** Puts the stretches back. One whose comment an edit has removed was inside a removed entry. */
  restore(edited: string): string {
    return edited
      .split(new RegExp(`${this.#mark}(\\d+)`))
      .reduce(
        (text, piece, index) => text + (index % 2 === 0 ? piece : (this.#omitted[Number(piece)] ?? '')),
      );
  }

  #abridge(map: BlockMap, scope: EditScope): string {
    const { parts } = map;
    const edited = scope.partsIn(map);
    // A new key goes after the last entry that stays, and a new setting after the last that is not a listing.
    const tail = parts.findLastIndex(({ run }) =>
      [...run.entries.keys()].some((key) => !scope.keys.get(key)?.isMoved && !isListingKey(key)),
    );
    let text = '';
    let next = 0;
    for (const [index, part] of parts.entries()) {
      if (index < tail && !edited.has(part)) continue;
      text += this.#omit(parts.slice(next, index)) + part.run.text + this.#valueOf(part, scope);
      next = index + 1;
    }
    return text;
  }

  #valueOf({ run, inner }: MapPart, outer: EditScope): string {
    if (!inner) return '';
    const [key = ''] = run.entries.keys();
    const scope = outer.keys.get(key) ?? new EditScope();
    // A new value is compared with the old one key by key, so that the lines which it keeps stay as they are.
    return scope.isSet ? inner.text : this.#abridge(inner, scope);
  }

  #omit(parts: readonly MapPart[]): string {
    const runs = new BlockMap(parts).runs();
    const last = runs.pop()?.text;
    if (last === undefined) return '';
    // The last line break stays in sight, because removing a line takes the break before it.
    const lineBreak = last.endsWith('\r\n') ? '\r\n' : '\n';
    this.#omitted.push(runs.reduce((text, run) => text + run.text, '') + last.slice(0, -lineBreak.length));
    return `${this.#mark}${this.#omitted.length - 1}${lineBreak}`;
  }
}
