import type { Catalogue } from '../../../shared/model/catalogue.ts';
import { followLinks } from '../../../shared/model/links.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { Alarm, Summary } from './alarm.ts';
import type { Routine } from './routine.ts';
import type { Tag } from './tag.ts';

/** What a `collect` has gathered. */
export interface List {
  readonly candidates: readonly Tag[];
  /** Those that are in it at this moment. */
  items(): readonly Tag[];
}

/** Every tag of a project, by its path. */
export class Model implements Catalogue {
  /** A link has an entry, but what lies below it has none. */
  readonly tags = new Map<string, Tag>();
  readonly lists = new Map<Tag, List>();
  readonly routines: Routine[] = [];
  readonly alarms: Alarm[] = [];
  readonly summaries = new Map<Tag, Summary>();
  hasAttentionAlarms = false;
  hasArchive = false;
  readonly masked = new Set<string>();
  readonly typeNames: readonly string[];

  constructor(typeNames: readonly string[] = []) {
    this.typeNames = typeNames;
  }

  /** The tag that a path leads to, through any links. */
  find(path: string): Tag | undefined {
    const own = this.tags.get(path);
    if (own && own.description.link === undefined) return own;
    const target = followLinks(path, (step) => this.tags.get(step)?.description);
    return target === undefined ? undefined : this.tags.get(target);
  }

  /** What `for` goes through: the items of a list, or else the members of an object. */
  itemsOf(tag: Tag, which: 'present' | 'possible'): readonly Tag[] {
    const list = this.lists.get(tag);
    if (list) return which === 'present' ? list.items() : list.candidates;
    return (tag.memberNames ?? []).flatMap((name) => this.find(joinPath(tag.path, name)) ?? []);
  }

  *descriptions(): Iterable<TagDescription> {
    for (const tag of this.tags.values()) yield tag.description;
  }

  describe(path: string): TagDescription | undefined {
    const own = this.tags.get(path)?.description;
    const target = own ? undefined : this.find(path)?.description;
    return own ?? (target && { ...target, path, link: target.path });
  }

  memberNames(path: string): readonly string[] {
    return this.find(path)?.memberNames ?? [];
  }

  isMasked(path: string): boolean {
    return this.masked.has(path);
  }
}
