import { splitPath } from '../../../shared/model/tag-path.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import type { ConnectionKinds } from './addresses.ts';
import { holderOfRoot, Tag } from './tag.ts';

/** The tags of a model, by their own paths. It follows no links. */
export class TagTree {
  readonly root: Tag;

  constructor(root: Tag) {
    this.root = root;
  }

  /** A tree with states of its own, whose tags are made as they are asked for. */
  static of(root: TagTemplate, connections: ConnectionKinds): TagTree {
    return new TagTree(new Tag(root, holderOfRoot(connections)));
  }

  get size(): number {
    return 1 + (this.root.template.members?.size ?? 0);
  }

  get(path: string): Tag | undefined {
    let tag: Tag | undefined = this.root;
    for (const name of splitPath(path)) tag = tag?.member(name);
    return tag;
  }

  /** Every tag, each holder before its members. */
  values(): Generator<Tag> {
    return tagsFrom(this.root);
  }

  /** The paths of all tags, in the same order. */
  *keys(): Generator<string> {
    for (const { path } of this.values()) yield path;
  }

  /** The tags that a filter matches, in the same order. Only the holders of such tags are looked into. */
  select(filter: TemplateFilter, from = this.root): Generator<Tag> {
    return tagsFrom(from, filter);
  }

  /** Sorts things as their tags stand in `values`. */
  *inOrder<Thing>(things: readonly Thing[], tagOf: (thing: Thing) => Tag): Steps<Thing[]> {
    const placed: { readonly thing: Thing; readonly places: readonly number[] }[] = [];
    for (const thing of things)
      if (placed.push({ thing, places: this.#placesOf(tagOf(thing)) }) % 16 === 0) yield;
    return placed.sort((a, b) => comparePlaces(a.places, b.places)).map(({ thing }) => thing);
  }

  /** For each name in a tag's path, its place among the members of its holder. */
  #placesOf({ path }: Tag): number[] {
    let list = this.root.template.members;
    return splitPath(path).map((name) => {
      const place = list?.indexOf(name) ?? -1;
      list = list?.items[place]?.members;
      return place;
    });
  }
}

function comparePlaces(one: readonly number[], other: readonly number[]): number {
  const depth = one.findIndex((place, index) => place !== other[index]);
  return depth === -1 ? one.length - other.length : (one[depth] ?? 0) - (other[depth] ?? -1);
}

export function* tagsFrom(first: Tag, filter?: TemplateFilter): Generator<Tag> {
  // Nested generators would hand each tag up through every level.
  const open: { holder: Tag; places: readonly number[] | undefined; count: number; next: number }[] = [];
  for (let tag: Tag | undefined = first; tag;) {
    const { template }: Tag = tag;
    if (!filter || filter.matches(template)) yield tag;
    if (template.members) {
      const places = filter?.placesIn(template.members);
      open.push({ holder: tag, places, count: (places ?? template.members.items).length, next: 0 });
    }
    let level = open.at(-1);
    for (; level && level.next === level.count; level = open.at(-1)) open.pop();
    tag = level?.holder.memberAt(level.places?.[level.next] ?? level.next);
    if (level) level.next++;
  }
}
