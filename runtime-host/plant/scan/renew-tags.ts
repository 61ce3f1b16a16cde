import { isEqual } from '../../../shared/model/is-equal.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import type { ConnectionKinds } from '../model/addresses.ts';
import { NO_RULES } from '../model/behaviour.ts';
import { slotOf } from '../model/state-table.ts';
import { TagTree } from '../model/tag-tree.ts';
import { type Holder, holderOf, holderOfRoot, Tag } from '../model/tag.ts';
import { TagsById } from '../model/tags-by-id.ts';

/** The tags of an edited model, and how they differ from those of the running one. */
export interface RenewedTags {
  readonly tree: TagTree;
  readonly byId: TagsById;
  /** Each new `Tag` that has a source, but for those that have no rules and differ only in how they are described. */
  readonly changed: readonly Tag[];
  /** What each of those was before, if it was there. With the same id, it has the same state. */
  readonly origins: readonly (Tag | undefined)[];
  /** The tags whose ids no tag has any more. */
  readonly dropped: readonly Tag[];
  /** Those, and the tags that a new `Tag` has replaced. */
  readonly retired: readonly Tag[];
  /** Each new `Tag` that has a formula or is a list. */
  readonly calculated: readonly Tag[];
  /** Whether the members that stay in a holder are in the order that they had. */
  readonly keepsOrder: boolean;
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
  readonly #byId: TagsById;
  /** The old path of each renamed tag, by its new one. */
  readonly #renamed: Moves;
  readonly #fates: Uint8Array;
  readonly #calculated: Tag[] = [];
  #keepsOrder = true;
  readonly #changed: Tag[] = [];
  readonly #origins: (Tag | undefined)[] = [];

  constructor({ tree, byId }: Pick<RenewedTags, 'tree' | 'byId'>, moves: Moves) {
    this.#before = tree;
    this.#byId = new TagsById(byId);
    this.#renamed = new Map(Array.from(moves, ([from, to]) => [to, from]));
    this.#fates = new Uint8Array(tree.root.holder.states.slots);
  }

  *run(template: TagTemplate, connections: ConnectionKinds): Steps<RenewedTags> {
    const old = this.#before.root;
    const { states } = old.holder;
    states.reserve(2 + (template.members?.size ?? 0));
    const holder = takeInConnections(old.holder.connections, connections)
      ? old.holder
      : holderOfRoot(connections, states);
    const root = this.#kept(template, holder, old) ?? (yield* this.#renewHolder(template, holder, old));
    const { dropped, retired } = yield* this.#findRetired();
    return {
      tree: new TagTree(root),
      byId: this.#byId,
      changed: this.#changed,
      origins: this.#origins,
      dropped,
      retired,
      calculated: this.#calculated,
      keepsOrder: this.#keepsOrder,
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
    const oldList = old?.template.members;
    const oldMembers = old?.members ?? [];
    const fresh = holderOf(template, around);
    const known = oldMembers[0]?.holder;
    const holder = known && isSameHolder(known, fresh) ? known : fresh;
    const members = new Array<Tag>(list.items.length);
    let index = 0;
    let next = 0;
    for (const member of list.items) {
      // Most members follow the one that they followed before, which spares a search.
      const { name } = member;
      const place = oldList?.items[next]?.name === name ? next : (oldList?.indexOf(name) ?? -1);
      if (place !== -1 && place < next) this.#keepsOrder = false;
      if (place !== -1) next = place + 1;
      const origin = this.#originOf(name, holder, place === -1 ? undefined : oldMembers[place]);
      members[index] =
        this.#kept(member, holder, origin) ??
        (member.members
          ? yield* this.#renewHolder(member, holder, origin)
          : this.#renew(member, holder, origin));
      if (++index % 32 === 0) yield;
    }
    return this.#renew(template, around, old, members);
  }

  /** `namesake` is the old holder's member of the same name. */
  #originOf(name: string, holder: Holder, namesake: Tag | undefined): Tag | undefined {
    if (this.#renamed.size === 0) return namesake;
    const from = this.#renamed.get(joinPath(holder.path, name));
    const origin = from === undefined ? namesake : this.#before.get(from);
    // A tag that has been renamed cannot also be the origin of one that takes its old name.
    return origin && this.#fates[slotOf(origin.id)] === Fate.dropped ? origin : undefined;
  }

  #renew(template: TagTemplate, holder: Holder, old: Tag | undefined, members?: readonly Tag[]): Tag {
    const successor = old && new Tag(template, holder, old.id, members);
    const isSame = successor !== undefined && old !== undefined && hasSameSource(old, successor);
    const tag = isSame ? successor : new Tag(template, holder, undefined, members);
    if (isSame) this.#fates[slotOf(tag.id)] = Fate.replaced;
    this.#byId.add(tag);
    if (tag.source?.kind === 'formula') this.#calculated.push(tag);
    // An edit of a type's unit renews many tags, and the scan need not stop to look at them.
    const goesOn = isSame && old.rules === NO_RULES && tag.rules === NO_RULES && hasSamePath(old, tag);
    if (tag.source && !goesOn) {
      this.#changed.push(tag);
      this.#origins.push(old);
    }
    return tag;
  }

  *#findRetired(): Steps<Pick<RenewedTags, 'dropped' | 'retired'>> {
    const dropped: Tag[] = [];
    const retired: Tag[] = [];
    const open: (readonly Tag[])[] = [[this.#before.root]];
    let count = 0;
    for (let tags = open.pop(); tags; tags = open.pop())
      for (const tag of tags) {
        const fate = this.#fates[slotOf(tag.id)];
        if (fate === Fate.dropped) {
          dropped.push(tag);
          this.#byId.delete(tag);
        }
        if (fate !== Fate.kept) retired.push(tag);
        if (fate !== Fate.kept && tag.template.members) open.push(tag.members);
        if (count++ % 64 === 0) yield;
      }
    return { dropped, retired };
  }
}

/** Whether two templates come to the same address in the same holder. */
function hasSamePlace(one: TagTemplate, other: TagTemplate): boolean {
  return (
    isEqual(one.io, other.io) &&
    isEqual(one.base, other.base) &&
    isEqual(one.shift, other.shift) &&
    one.traits.description.writeRole === other.traits.description.writeRole &&
    one.traits.settings.pulse === other.traits.settings.pulse
  );
}

/**
 * Adds an edit's new connections to those that the running tags know, so that the tags can stay. That does not touch
 * them, since none names such a connection. Returns false, and adds nothing, if a known one has changed its kind.
 */
function takeInConnections(known: ConnectionKinds, wanted: ConnectionKinds): boolean {
  const fits = Object.keys(wanted).every(
    (name) => !Object.hasOwn(known, name) || isEqual(known[name], wanted[name]),
  );
  if (fits) Object.assign(known, wanted);
  return fits;
}

function isSameHolder(one: Holder, other: Holder): boolean {
  return one.path === other.path && one.connections === other.connections && isEqual(one.base, other.base);
}

export function hasSamePath(one: Tag, other: Tag): boolean {
  return one.holder.path === other.holder.path && one.template.name === other.template.name;
}

function hasSameSource(one: Tag, other: Tag): boolean {
  if (one.behaviour.signature !== other.behaviour.signature) return false;
  if (one.source?.kind !== 'device') return true;
  if (one.holder === other.holder && hasSamePlace(one.template, other.template)) return true;
  const before = one.point;
  const after = other.point;
  return before?.connection === after?.connection && isEqual(before?.address, after?.address);
}
