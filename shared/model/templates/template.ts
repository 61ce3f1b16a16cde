import { isEqual } from '../is-equal.ts';
import type { Base } from '../layout/base.ts';
import type { IoSettings, TagSettings } from '../project-schema.ts';
import { runAtOnce, type Steps } from '../steps.ts';
import type { TagDescription } from '../tag.ts';

export type SourceKind = 'device' | 'formula' | 'generator' | 'memory' | 'summary' | 'service';

/** All that alike tags have in common, as plain data. One such object serves every instance of a type's member. */
export interface TagTraits {
  /** Equal for equal traits. */
  readonly key: string;
  readonly description: Omit<TagDescription, 'path' | 'caption'>;
  /** Absent on a folder, an object or a link. */
  readonly source?: SourceKind;
  /** The merged settings that the running plant needs. */
  readonly settings: TagSettings;
}

/**
 * A tag as the definition describes it, with no path and no value. The instances of a type each have a template of
 * their own, but share one list of members, so a model takes room for what is written and not for what it comes to.
 */
export interface TagTemplate {
  readonly name: string;
  readonly caption: string | undefined;
  readonly io: IoSettings | undefined;
  /** Its own `base`, without those around it. */
  readonly base: Base | undefined;
  /** What an array's stride adds for this element. */
  readonly shift: Base | undefined;
  readonly traits: TagTraits;
  readonly members: MemberList | undefined;
}

/** Up to this many names are searched faster than an index is built. */
const FEW = 16;

/** The members of every tag that has this list. It never changes. */
export class MemberList {
  readonly items: readonly TagTemplate[];
  /** The names of the members that are left out of the running model. */
  readonly masked: readonly string[];
  /** How many tags there are in it, at any depth. */
  readonly size: number;
  #index: Map<string, number> | undefined;
  #runEnds: readonly number[] | undefined;

  constructor(items: readonly TagTemplate[], masked: readonly string[] = []) {
    this.items = items;
    this.masked = masked;
    this.size = items.reduce((size, { members }) => size + 1 + (members?.size ?? 0), 0);
  }

  /** -1 for a name that it lacks. */
  indexOf(name: string): number {
    const { items } = this;
    if (items.length <= FEW) {
      for (let index = 0; index < items.length; index++) if (items[index]?.name === name) return index;
      return -1;
    }
    return (this.#index ?? runAtOnce(this.buildIndex())).get(name) ?? -1;
  }

  /** `indexOf` does this by itself, but all at once. */
  *buildIndex(): Steps<ReadonlyMap<string, number>> {
    if (this.#index) return this.#index;
    const index = new Map<string, number>();
    for (const { name } of this.items) {
      index.set(name, index.size);
      if (index.size % 64 === 0) yield;
    }
    return (this.#index = index);
  }

  /** The list that follows an earlier one in an edit. It shares with that one what it can, or is that very one. */
  static after(
    earlier: MemberList | undefined,
    items: readonly TagTemplate[],
    masked: readonly string[] = [],
  ): MemberList {
    if (earlier?.items.length !== items.length) return new MemberList(items, masked);
    if (items.every((item, index) => item === earlier.items[index]) && isEqual(masked, earlier.masked))
      return earlier;
    const list = new MemberList(items, masked);
    if (items.every(({ name }, index) => name === earlier.items[index]?.name)) list.#index = earlier.#index;
    return list;
  }

  /** Where each run of neighbours ends that have the same traits and the same members, as instances of a type do. */
  get runEnds(): readonly number[] {
    if (this.#runEnds) return this.#runEnds;
    const ends: number[] = [];
    this.items.forEach(({ traits, members }, index, items) => {
      const next = items[index + 1];
      if (next?.traits !== traits || next.members !== members) ends.push(index + 1);
    });
    if (this.isLong) this.#runEnds = ends;
    return ends;
  }

  get isLong(): boolean {
    return this.items.length > FEW;
  }
}

/** Every template is made here, so that all have one shape in the JavaScript engine. */
export function templateOf(
  name: string,
  traits: TagTraits,
  { caption, io, base, shift }: Partial<Pick<TagTemplate, 'caption' | 'io' | 'base' | 'shift'>> = {},
  members?: MemberList,
): TagTemplate {
  return { name, caption, io, base, shift, traits, members };
}

/** Whether two templates are the same but for their names, and for what their members are. */
export function isAlike(one: TagTemplate, other: TagTemplate): boolean {
  if (one === other) return true;
  return (
    one.traits.key === other.traits.key &&
    one.caption === other.caption &&
    (one.members === undefined) === (other.members === undefined) &&
    isEqual(one.io, other.io) &&
    isEqual(one.base, other.base) &&
    isEqual(one.shift, other.shift)
  );
}

export function traitsOf(
  description: TagTraits['description'],
  source?: SourceKind,
  settings: TagSettings = {},
): TagTraits {
  return { key: JSON.stringify([description, source, settings]), description, source, settings };
}

export function describeTemplate({ caption, traits }: TagTemplate, path: string): TagDescription {
  return { path, ...traits.description, caption };
}
