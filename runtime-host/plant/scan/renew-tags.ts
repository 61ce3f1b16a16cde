import { isEqual } from '../../../shared/model/is-equal.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import type { ConnectionKinds } from '../model/addresses.ts';
import { slotOf } from '../model/state-table.ts';
import type { TagMap } from '../model/tag-map.ts';
import { TagTree } from '../model/tag-tree.ts';
import { type Holder, holderOf, holderOfRoot, Tag } from '../model/tag.ts';

/** The tags of an edited model, and how they differ from those of the running one. */
export interface RenewedTags {
  readonly tree: TagTree;
  readonly byId: TagMap<Tag>;
  /** Each new `Tag` that has a source. */
  readonly changed: readonly Tag[];
  /** What each of those was before, if it was there. With the same id, it has the same state. */
  readonly origins: readonly (Tag | undefined)[];
  /** The tags whose ids no tag has any more. */
  readonly dropped: readonly Tag[];
}

/** What becomes of a running tag. `kept` says that all below it stays too. */
const Fate = { dropped: 0, replaced: 1, kept: 2 } as const;

/**
 * Makes the tags for a new tree of templates, beside the running ones, which it leaves as they are.
 * A tag whose template and surroundings are the same is taken over with all that lies below it.
 */
export function renewTags(
  running: Pick<RenewedTags, 'tree' | 'byId'>,
  root: TagTemplate,
  connections: ConnectionKinds,
  moves: Moves,
): Steps<RenewedTags> {
  return new Renewal(running, moves).run(root, connections);
}

class Renewal {
  readonly #before: TagTree;
  readonly #byId: TagMap<Tag>;
  /** The old path of each renamed tag, by its new one. */
  readonly #renamed: Moves;
  readonly #fates: Uint8Array;
  readonly #changed: Tag[] = [];
  readonly #origins: (Tag | undefined)[] = [];

  constructor({ tree, byId }: Pick<RenewedTags, 'tree' | 'byId'>, moves: Moves) {
    this.#before = tree;
    this.#byId = byId.copy();
    this.#renamed = new Map(Array.from(moves, ([from, to]) => [to, from]));
    this.#fates = new Uint8Array(tree.root.holder.states.slots);
  }

  *run(template: TagTemplate, connections: ConnectionKinds): Steps<RenewedTags> {
    const old = this.#before.root;
    const { states } = old.holder;
    const size = 2 + (template.members?.size ?? 0);
    states.reserve(size);
    this.#byId.reserve(size);
    const holder = isEqual(old.holder.connections, connections)
      ? old.holder
      : holderOfRoot(connections, states);
    const root = this.#kept(template, holder, old) ?? (yield* this.#renewHolder(template, holder, old));
    const dropped = yield* this.#findDropped();
    return {
      tree: new TagTree(root),
      byId: this.#byId,
      changed: this.#changed,
      origins: this.#origins,
      dropped,
    };
  }

  #kept(template: TagTemplate, holder: Holder, old: Tag | undefined): Tag | undefined {
    if (old?.template !== template || old.holder !== holder) return undefined;
    this.#fates[slotOf(old.id)] = Fate.kept;
    return old;
  }

  *#renewHolder(template: TagTemplate, around: Holder, old: Tag | undefined): Steps<Tag> {
    const list = template.members;
    if (!list) return this.#renew(template, around, old);
    if (list.isLong) yield* list.buildIndex();
    const oldMembers = old?.members ?? [];
    const fresh = holderOf(template, around);
    const known = oldMembers[0]?.holder;
    const holder = known && isSameHolder(known, fresh) ? known : fresh;
    const members = new Array<Tag>(list.items.length);
    let index = 0;
    for (const member of list.items) {
      const origin = this.#originOf(member.name, holder, old, oldMembers[index]);
      members[index] =
        this.#kept(member, holder, origin) ??
        (member.members
          ? yield* this.#renewHolder(member, holder, origin)
          : this.#renew(member, holder, origin));
      if (index++ % 16 === 0) yield;
    }
    return this.#renew(template, around, old, members);
  }

  /** `likely` is the old member in the same place, which mostly spares a search. */
  #originOf(name: string, holder: Holder, old: Tag | undefined, likely: Tag | undefined): Tag | undefined {
    if (this.#renamed.size === 0) return likely?.template.name === name ? likely : old?.member(name);
    const from = this.#renamed.get(joinPath(holder.path, name));
    const origin = from === undefined ? old?.member(name) : this.#before.get(from);
    // A tag that has been renamed cannot also be the origin of one that takes its old name.
    return origin && this.#fates[slotOf(origin.id)] === Fate.dropped ? origin : undefined;
  }

  #renew(template: TagTemplate, holder: Holder, old: Tag | undefined, members?: readonly Tag[]): Tag {
    const successor = old && new Tag(template, holder, old.id, members);
    const isSame = successor !== undefined && old !== undefined && hasSameSource(old, successor);
    const tag = isSame ? successor : new Tag(template, holder, undefined, members);
    if (isSame) this.#fates[slotOf(tag.id)] = Fate.replaced;
    this.#byId.set(tag, tag);
    if (tag.source) {
      this.#changed.push(tag);
      this.#origins.push(old);
    }
    return tag;
  }

  *#findDropped(): Steps<Tag[]> {
    const dropped: Tag[] = [];
    const open: (readonly Tag[])[] = [[this.#before.root]];
    let count = 0;
    for (let tags = open.pop(); tags; tags = open.pop())
      for (const tag of tags) {
        const fate = this.#fates[slotOf(tag.id)];
        if (fate === Fate.dropped) {
          dropped.push(tag);
          this.#byId.set(tag, undefined);
        }
        if (fate !== Fate.kept && tag.template.members) open.push(tag.members);
        if (count++ % 64 === 0) yield;
      }
    return dropped;
  }
}

function isSameHolder(one: Holder, other: Holder): boolean {
  return one.path === other.path && one.connections === other.connections && isEqual(one.base, other.base);
}

function hasSameSource(one: Tag, other: Tag): boolean {
  if (one.behaviour.signature !== other.behaviour.signature) return false;
  const before = one.point;
  const after = other.point;
  return before?.connection === after?.connection && isEqual(before?.address, after?.address);
}
