import type { Catalogue } from '../../../shared/model/catalogue.ts';
import { isWithin, joinPath, lastName, parentPath, splitPath } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import { filterOfType, TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import { describeTemplate, templateOf, traitsOf } from '../../../shared/model/templates/template.ts';
import type { Alarm, Summary } from './alarm.ts';
import type { Formula } from './formula.ts';
import type { SignalGenerator } from './generators.ts';
import type { Routine } from './routine.ts';
import { TagMap } from './tag-map.ts';
import { tagsFrom, TagTree } from './tag-tree.ts';
import type { Tag } from './tag.ts';
import type { Tally } from './tally.ts';

/** What a `collect` has gathered. */
export interface List {
  readonly candidates: readonly Tag[];
  /** A list that cannot change has the members `Item1`, `Item2` and so on, which are links to its items. */
  readonly isFixed: boolean;
  /** Those that are in it at this moment. */
  items(): readonly Tag[];
}

const ITEM = 'Item';

/** The tags of a project, and all that ties them together. `linkModel` fills it, and then it never changes. */
export class Model implements Catalogue {
  readonly tags: TagTree;
  readonly typeNames: readonly string[];
  /** The tag that each link finally leads to. */
  readonly links = new Map<Tag, Tag>();
  readonly lists = new Map<Tag, List>();
  /** The formula of each calculated tag. It is `null` where a check has found a mistake. */
  formulaOf = new TagMap<Formula | null>();
  /** The formulas that read each tag. */
  readers = new TagMap<Formula[]>();
  /** The formulas that were linked for this model. Any others are kept from the model before, with their results. */
  readonly newFormulas: Formula[] = [];
  /** The formulas that no edit can keep. */
  readonly passingFormulas: Formula[] = [];
  /** The formulas that read the clock, or have a period of their own. */
  timedFormulas: Formula[] = [];
  readonly generators: { readonly tag: Tag; readonly generate: SignalGenerator }[] = [];
  readonly routines: Routine[] = [];
  /** The tags whose `delta` logic reads. */
  readonly deltasRead = new Set<Tag>();
  /** The tags of which a procedure waits for every sample. */
  readonly samplesAwaited = new Set<Tag>();
  readonly alarms: Alarm[] = [];
  /** The alarms whose conditions read each tag. */
  readonly readingAlarms = new TagMap<Alarm[]>();
  /** One for each tag that has alarms, itself or below it. */
  readonly tallies = new Map<Tag, Tally>();
  readonly summaries = new Map<Tag, Summary>();
  hasAttentionAlarms = false;
  readonly hasArchive: boolean;

  constructor(tags = TagTree.of(templateOf('', traitsOf({})), {}), typeNames: readonly string[] = []) {
    this.tags = tags;
    this.typeNames = typeNames;
    this.hasArchive =
      new TemplateFilter(({ description }) => description.isArchived === true).count(tags.root.template) > 0;
  }

  /** The tag that a path leads to, through any links. */
  find(path: string): Tag | undefined {
    let tag: Tag | undefined = this.tags.root;
    for (const name of splitPath(path)) tag = tag && this.memberOf(tag, name);
    return tag;
  }

  /** As `find`, for one step. */
  memberOf(holder: Tag, name: string): Tag | undefined {
    const member = holder.member(name);
    if (!member) return this.#itemOf(holder, name);
    return this.links.size > 0 ? (this.links.get(member) ?? member) : member;
  }

  /** Whether a path is a tag's own or a link's, and not one that leads through a link. */
  has(path: string): boolean {
    if (this.tags.get(path)) return true;
    const list = this.tags.get(parentPath(path));
    return list !== undefined && this.#itemOf(list, lastName(path)) !== undefined;
  }

  /** What `for` goes through: the items of a list, or else the members of an object. */
  itemsOf(tag: Tag, which: 'present' | 'possible'): readonly Tag[] {
    const list = this.lists.get(tag);
    if (list) return which === 'present' ? list.items() : list.candidates;
    return this.links.size > 0 ? tag.members.map((member) => this.links.get(member) ?? member) : tag.members;
  }

  /** Those of a tag and all below it, each holder before its members. A link is listed, but not what lies below it. */
  *descriptions(from = this.tags.root): Generator<TagDescription> {
    for (const tag of tagsFrom(from)) yield this.#describeOwn(tag);
    yield* this.#itemDescriptions(from);
  }

  /** The paths of the links that lead to a tag, and of the items of lists that do. */
  linksTo(target: Tag): string[] {
    const paths = [...this.links].flatMap(([link, end]) => (end === target ? link.path : []));
    for (const [{ path }, { isFixed, candidates }] of this.lists)
      if (isFixed && candidates.includes(target))
        paths.push(joinPath(path, `${ITEM}${candidates.indexOf(target) + 1}`));
    return paths;
  }

  describe(path: string): TagDescription | undefined {
    const own = this.tags.get(path);
    if (own) return this.#describeOwn(own);
    const target = this.find(path);
    if (!target) return undefined;
    return this.has(path)
      ? describeLink({ path }, target)
      : { ...target.description, path, link: target.path };
  }

  firstOfType(type: string): TagDescription | undefined {
    const [first] = this.tags.select(filterOfType(type));
    return first?.description;
  }

  memberNames(path: string): readonly string[] {
    const tag = this.find(path);
    const list = tag && this.lists.get(tag);
    return list?.isFixed
      ? list.candidates.map((_item, index) => `${ITEM}${index + 1}`)
      : (tag?.memberNames ?? []);
  }

  countMembers(tag: Tag): number {
    const list = this.lists.get(tag);
    return list?.isFixed ? list.candidates.length : (tag.template.members?.items.length ?? 0);
  }

  isMasked(path: string): boolean {
    return this.tags.get(parentPath(path))?.template.members?.masked.includes(lastName(path)) === true;
  }

  #itemOf(tag: Tag, name: string): Tag | undefined {
    const list = this.lists.get(tag);
    const number = Number(name.slice(ITEM.length));
    return list?.isFixed && name === `${ITEM}${number}` ? list.candidates[number - 1] : undefined;
  }

  *#itemDescriptions(from: Tag): Generator<TagDescription> {
    for (const [{ path }, { isFixed, candidates }] of this.lists)
      for (const [index, item] of isFixed && isWithin(path, from.path) ? candidates.entries() : [])
        yield describeLink({ path: joinPath(path, `${ITEM}${index + 1}`) }, item);
  }

  /** The tag is not made to keep it, since a search goes through all of them. */
  #describeOwn(tag: Tag): TagDescription {
    const own = describeTemplate(tag.template, tag.path);
    const target = this.links.size > 0 ? this.links.get(tag) : undefined;
    return target ? describeLink(own, target) : own;
  }
}

/** A link describes itself as its target does, under its own path and caption. */
function describeLink({ path, array, caption }: TagDescription, target: Tag): TagDescription {
  const description = describeTemplate(target.template, path);
  return { ...description, array, caption: caption ?? description.caption, link: target.path };
}
