import { isOfType } from '../tag.ts';
import type { MemberList, TagTemplate, TagTraits } from './template.ts';

/** What a filter has found in one list of members. */
interface Found {
  readonly count: number;
  readonly places: readonly number[];
}

/** Finds tags by their traits. It looks at each shared list once, and so can pass over all that holds no match. */
export class TemplateFilter {
  readonly #test: (traits: TagTraits) => boolean;
  readonly #found = new Map<MemberList, Found>();

  constructor(test: (traits: TagTraits) => boolean) {
    this.#test = test;
  }

  matches({ traits }: TagTemplate): boolean {
    return this.#test(traits);
  }

  /** How many of the tags below a template match. */
  countBelow({ members }: TagTemplate): number {
    return members ? this.#search(members).count : 0;
  }

  /** The same, with the template itself. */
  count(template: TagTemplate): number {
    return Number(this.matches(template)) + this.countBelow(template);
  }

  /** The places of the members that match, or that hold a match. */
  placesIn(list: MemberList): readonly number[] {
    return this.#search(list).places;
  }

  #search(list: MemberList): Found {
    const known = this.#found.get(list);
    if (known) return known;
    const places: number[] = [];
    let count = 0;
    let start = 0;
    for (const end of list.runEnds) {
      const first = list.items[start];
      const ofEach = first ? this.count(first) : 0;
      if (ofEach > 0) for (let place = start; place < end; place++) places.push(place);
      count += ofEach * (end - start);
      start = end;
    }
    const found = { count, places };
    this.#found.set(list, found);
    return found;
  }
}

/** The traits that the tags of a tree have. */
export function allTraits(root: TagTemplate): Set<TagTraits> {
  const all = new Set([root.traits]);
  const lists = new Set([root.members]);
  for (const list of lists)
    for (const { traits, members } of list?.items ?? []) {
      all.add(traits);
      lists.add(members);
    }
  return all;
}

/** A link has the type of its target, but is not counted as a tag of that type. */
export function filterOfType(type: string): TemplateFilter {
  return new TemplateFilter(
    ({ description, settings }) => isOfType(description, type) && settings.link === undefined,
  );
}
