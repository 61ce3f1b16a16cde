import { splitPath } from '../../../shared/model/tag-path.ts';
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
}

export function* tagsFrom(first: Tag, filter?: TemplateFilter): Generator<Tag> {
  // Nested generators would hand each tag up through every level.
  const open = [{ tags: [first] as readonly Tag[], next: 0 }];
  for (let level = open.at(-1); level; level = open.at(-1)) {
    const tag = level.tags[level.next++];
    if (!tag) {
      open.pop();
      continue;
    }
    const { template } = tag;
    if (!filter || filter.matches(template)) yield tag;
    if (template.members && (!filter || filter.countBelow(template) > 0))
      open.push({ tags: tag.members, next: 0 });
  }
}
