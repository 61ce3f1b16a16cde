import { type Limit, MOST_PENS, type Pen } from '../../shared/bindings/widgets/kinds/trend.ts';
import { readingOf } from '../../shared/bindings/widgets/readings.ts';
import { NEVER_READ } from '../../shared/model/sample.ts';
import { lastName, parentPath } from '../../shared/model/tag-path.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import type { ArchivedTag } from '../../shared/protocol/history.ts';
import { phraseOfLimit } from '../alarms/words.ts';
import { translate } from '../language/built-in-words.ts';
import { locale } from '../language/locale.ts';
import type { Feed, Watch } from '../link/feed.ts';
import { loadPreference, storePreference } from '../shell/preferences.ts';

const STORAGE_KEY = 'mnemo-trend-pens';
const VERSION = 1;

/** A pen, and all that is known of its tag. */
export interface ChosenPen extends Pen {
  readonly tag: NonNullable<Pen['tag']>;
  readonly description: TagDescription;
}

/** The tags on the page of trends, with their live values. They are kept in the browser. */
export class ChosenPens {
  /** Another host's tag brings its description along. */
  tags: readonly ArchivedTag[] = [];
  readonly #feed: Feed;
  readonly #onChange: () => void;
  #watch: Watch | undefined;

  constructor(feed: Feed, onChange: () => void) {
    this.#feed = feed;
    this.#onChange = onChange;
  }

  restore(): void {
    const { tags } = loadPreference(STORAGE_KEY, VERSION);
    this.choose(
      Array.isArray(tags)
        ? (tags as (Partial<ArchivedTag> | null)[]).filter(
            (tag): tag is ArchivedTag => typeof tag?.path === 'string',
          )
        : [],
    );
  }

  choose(tags: readonly ArchivedTag[]): void {
    this.tags = [...new Map(tags.map((tag) => [`${tag.host ?? ''}\n${tag.path}`, tag])).values()].slice(
      0,
      MOST_PENS,
    );
    storePreference(STORAGE_KEY, VERSION, { tags: this.tags });
    this.close();
    const paths = this.tags.flatMap(({ path, host }) =>
      host === undefined ? [path, parentPath(path), parentPath(parentPath(path))] : [],
    );
    this.#watch = this.#feed.watch([...new Set(paths)], this.#onChange);
    this.#onChange();
  }

  close(): void {
    this.#watch?.close();
  }

  /** With `fits`, their scales follow their values. */
  pens(fits: boolean): ChosenPen[] {
    return this.tags.map((chosen) => {
      const { path, host } = chosen;
      const live = host === undefined ? this.#watch?.get(path) : undefined;
      const description = live?.description ?? chosen;
      const label = [host, live ? this.#captionOf(path) : (chosen.caption ?? path)]
        .filter(Boolean)
        .join(': ');
      return {
        tag: { path, host, isArchived: description.isArchived === true },
        description,
        reading: readingOf(live?.state ?? NEVER_READ, description, locale.notation, { label }),
        colour: undefined,
        min: fits ? undefined : description.minScale,
        max: fits ? undefined : description.maxScale,
      };
    });
  }

  /** "State" alone would not say which pump. */
  #captionOf(path: string): string {
    return [parentPath(parentPath(path)), parentPath(path), path]
      .filter(Boolean)
      .map((step) => this.#watch?.get(step)?.description.caption ?? lastName(step))
      .join(' / ');
  }
}

/** Pens of one type have the same limits, which are drawn once. */
export function limitsOf(pens: readonly ChosenPen[]): Limit[] {
  const all = pens.flatMap(({ description: { limits = {}, unit } }, pen) =>
    Object.entries(limits).flatMap(([name, value]) => {
      const phrase = phraseOfLimit(name);
      if (phrase === undefined) return [];
      const level = name.endsWith('Warning') ? 'warning' : 'alarm';
      const limit: Limit = { value, pen, label: translate(phrase), level };
      return [[`${name} ${value} ${unit ?? ''}`, limit] as const];
    }),
  );
  return [...new Map(all.toReversed()).values()];
}
