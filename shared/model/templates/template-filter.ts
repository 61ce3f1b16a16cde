import { isOfType } from '../tag.ts';
import type { MemberList, TagTemplate, TagTraits } from './template.ts';

/** Finds tags by their traits. It looks at each shared list once, and so can pass over all that holds no match. */
export class TemplateFilter {
  readonly #test: (traits: TagTraits) => boolean;
  readonly #counts = new Map<MemberList, number>();

  constructor(test: (traits: TagTraits) => boolean) {
    this.#test = test;
  }

  matches({ traits }: TagTemplate): boolean {
    return this.#test(traits);
  }

  /** How many of the tags below a template match. */
  countBelow({ members }: TagTemplate): number {
    if (!members) return 0;
    let count = this.#counts.get(members);
    if (count !== undefined) return count;
    count = 0;
    for (const member of members.items) count += this.count(member);
    this.#counts.set(members, count);
    return count;
  }

  /** The same, with the template itself. */
  count(template: TagTemplate): number {
    return Number(this.matches(template)) + this.countBelow(template);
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
