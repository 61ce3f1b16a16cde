import { isOfType } from '../tag.ts';
import type { MemberList, TagTemplate, TagTraits } from './template.ts';

/** What a filter has found in one list of members. */
interface Found {
  readonly list: MemberList;
  readonly count: number;
  readonly places: readonly number[];
}

/** Finds tags by their traits. It looks at each shared list once, and so can pass over all that holds no match. */
export class TemplateFilter {
  readonly #test: (traits: TagTraits) => boolean;
  readonly #found = new Map<MemberList, Found>();
  /** Neighbours are mostly instances of one type, so the last answers mostly hold for the next. */
  #lastFound: Found | undefined;
  #lastTraits: TagTraits | undefined;
  #lastMatches = false;

  constructor(test: (traits: TagTraits) => boolean) {
    this.#test = test;
  }

  matches({ traits }: TagTemplate): boolean {
    if (traits !== this.#lastTraits) this.#lastMatches = this.#test((this.#lastTraits = traits));
    return this.#lastMatches;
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
    if (this.#lastFound?.list === list) return this.#lastFound;
    let found = this.#found.get(list);
    if (!found) {
      const places: number[] = [];
      let count = 0;
      list.items.forEach((member, place) => {
        const own = this.count(member);
        if (own > 0) places.push(place);
        count += own;
      });
      this.#found.set(list, (found = { list, count, places }));
    }
    return (this.#lastFound = found);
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
