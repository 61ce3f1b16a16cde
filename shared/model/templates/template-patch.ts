import { isEqual } from '../is-equal.ts';
import type { Steps } from '../steps.ts';
import { isAlike, MemberList, type TagTemplate, type TagTraits, templateOf } from './template.ts';

/** A page of this many entries is taken in within a few milliseconds. */
const PAGE_SIZE = 2000;

/** Members that stay as they were. With `list`, they all get the members of that number. */
type KeptRun = [first: number, count: number, list?: number];

/** A member that is new, or has changed in itself. */
interface ChangedMember extends Partial<Pick<TagTemplate, 'caption' | 'io' | 'base' | 'shift'>> {
  readonly name: string;
  /** The number of its traits, counted through all pages. */
  readonly traits: number;
  /** Its place in the earlier list. */
  readonly was?: number;
  /** The number of the list of its members. `same` stands for those that it had. */
  readonly list?: number | 'same';
}

type PatchEntry = KeptRun | ChangedMember;

/** A list of members, or as much of it as fits on a page. */
interface ListPart {
  readonly list: number;
  readonly entries: readonly PatchEntry[];
  readonly masked: readonly string[];
}

/** A part of the difference between two models. The pages are plain data, and the last list in them holds the root. */
export interface PatchPage {
  readonly traits: TagTraits[];
  readonly parts: ListPart[];
}

/** What turns one tree of templates into another. Without `before`, it is the whole tree. */
export function diffTemplates(before: TagTemplate | undefined, after: TagTemplate): PatchPage[] {
  const differ = new Differ();
  differ.compare(before && new MemberList([before]), new MemberList([after]));
  return differ.pages;
}

class Differ {
  readonly pages: PatchPage[] = [];
  readonly #traits = new Map<string, number>();
  readonly #compared = new Map<MemberList, { before: MemberList | undefined; result: number | 'same' }>();
  #lists = 0;
  #room = 0;

  compare(before: MemberList | undefined, after: MemberList): number | 'same' {
    if (before === after) return 'same';
    const known = this.#compared.get(after);
    if (known && known.before === before) return known.result;
    const entries = this.#entriesOf(before, after);
    const [first] = entries;
    const isSame =
      before?.items.length === after.items.length &&
      isEqual(before.masked, after.masked) &&
      (!first || (Array.isArray(first) && first[1] === after.items.length && first[2] === undefined));
    const result = isSame ? 'same' : this.#write(entries, after.masked);
    this.#compared.set(after, { before, result });
    return result;
  }

  #entriesOf(before: MemberList | undefined, after: MemberList): PatchEntry[] {
    const entries: PatchEntry[] = [];
    let next = 0;
    for (const template of after.items) {
      const { name, caption, io, base, shift, members } = template;
      const was = before?.items[next]?.name === name ? next : (before?.indexOf(name) ?? -1);
      const old = was === -1 ? undefined : before?.items[was];
      const list = members && this.compare(old?.members, members);
      if (old) next = was + 1;
      if (!old || !isAlike(old, template)) {
        const traits = this.#numberOf(template.traits);
        entries.push({ name, caption, io, base, shift, traits, list, was: old && was });
        continue;
      }
      const changedList = list === 'same' ? undefined : list;
      const run = entries.at(-1);
      if (Array.isArray(run) && run[0] + run[1] === was && run[2] === changedList) run[1]++;
      else entries.push(changedList === undefined ? [was, 1] : [was, 1, changedList]);
    }
    return entries;
  }

  #numberOf(traits: TagTraits): number {
    const known = this.#traits.get(traits.key);
    if (known !== undefined) return known;
    this.#pageWithRoom().traits.push(traits);
    this.#room--;
    this.#traits.set(traits.key, this.#traits.size);
    return this.#traits.size - 1;
  }

  #write(entries: readonly PatchEntry[], masked: readonly string[]): number {
    const list = this.#lists++;
    let start = 0;
    do {
      const { parts } = this.#pageWithRoom();
      const some = entries.slice(start, start + this.#room);
      parts.push({ list, entries: some, masked: start === 0 ? masked : [] });
      this.#room -= some.length;
      start += some.length;
    } while (start < entries.length);
    return list;
  }

  #pageWithRoom(): PatchPage {
    const last = this.pages.at(-1);
    if (last && this.#room > 0) return last;
    const page = { traits: [], parts: [] };
    this.pages.push(page);
    this.#room = PAGE_SIZE;
    return page;
  }
}

/** The tree that a patch describes. It shares with `before` every template that has not changed. */
export function* applyPatch(
  before: TagTemplate | undefined,
  pages: readonly PatchPage[],
): Steps<TagTemplate> {
  const traits = pages.flatMap((page) => page.traits);
  const partsOfLists: ListPart[][] = [];
  for (const { parts } of pages) {
    for (const part of parts) (partsOfLists[part.list] ??= []).push(part);
    yield;
  }
  const built = new Map<number, MemberList>();

  function* build(list: number, earlier: MemberList | undefined): Steps<MemberList> {
    const parts = partsOfLists[list] ?? [];
    const items: TagTemplate[] = [];
    for (const { entries } of parts)
      for (const entry of entries) {
        if (Array.isArray(entry)) {
          const [first, count, own] = entry;
          for (let index = first; index < first + count; index++) {
            const old = required(earlier?.items[index]);
            const members =
              own === undefined ? undefined : (built.get(own) ?? (yield* build(own, old.members)));
            items.push(members ? templateOf(old.name, old.traits, old, members) : old);
            if (index % 64 === 0) yield;
          }
          continue;
        }
        const had = entry.was === undefined ? undefined : required(earlier?.items[entry.was]).members;
        const own = entry.list;
        const members = typeof own === 'number' ? (built.get(own) ?? (yield* build(own, had))) : own && had;
        items.push(templateOf(entry.name, required(traits[entry.traits]), entry, members));
        yield;
      }
    const result = MemberList.after(earlier, items, parts[0]?.masked);
    built.set(list, result);
    return result;
  }

  if (partsOfLists.length === 0) return required(before);
  return required((yield* build(partsOfLists.length - 1, before && new MemberList([before]))).items[0]);
}

function required<Part>(part: Part | undefined): Part {
  if (part === undefined) throw new Error('The patch was made for another model.');
  return part;
}
