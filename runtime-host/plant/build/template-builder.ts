import { placeOf } from '../../../shared/model/layout/layers.ts';
import { isDeepStrictEqual } from 'node:util';
import type { Address } from '../../../shared/drivers/protocols.ts';
import type { Base } from '../../../shared/model/layout/base.ts';
import { isLeftOut } from '../../../shared/model/layout/layers.ts';
import type { Layout, LayoutNode } from '../../../shared/model/layout/layout.ts';
import type { Member } from '../../../shared/model/layout/members.ts';
import { type ReportFault, reporting, SettingError } from '../../../shared/model/setting-error.ts';
import { MemberList, type TagTemplate, templateOf } from '../../../shared/model/templates/template.ts';
import { namesOthers } from '../link/link-model.ts';
import { addressOf, baseOf, type ConnectionKinds, connectionOf } from '../model/addresses.ts';
import { EarlierMembers, isUnchanged, membersInPlace } from './earlier-members.ts';
import { likenessOf, templateLike } from './likeness.ts';
import type { TraitsFactory } from './traits-factory.ts';
import type { ModelWarnings } from './warnings/model-warnings.ts';

const MOST_TAGS = 2_000_000;

/** An instance that has been laid out and checked on behalf of its siblings that are like it. */
export interface Representative {
  readonly node: LayoutNode;
  readonly template: TagTemplate;
  /** How many tags it counts for, masked ones included. */
  readonly visits: number;
  isShared: boolean;
}

/** Turns a layout into templates, and reports what is wrong with each tag in itself. */
export class TemplateBuilder {
  /** The tags that have been laid out and that name other tags, by path. */
  readonly namingOthers = new Map<string, LayoutNode>();
  readonly representatives: Representative[] = [];
  readonly #layout: Layout;
  readonly #factory: TraitsFactory;
  readonly #warnings: ModelWarnings;
  readonly #connections: ConnectionKinds;
  readonly #report: ReportFault;
  readonly #unshared: ReadonlySet<string>;
  #visits = 0;

  /** No instance may stand for others if its path is in `unshared`. */
  constructor(
    parts: { layout: Layout; factory: TraitsFactory; warnings: ModelWarnings; connections: ConnectionKinds },
    report: ReportFault,
    unshared: ReadonlySet<string>,
  ) {
    this.#layout = parts.layout;
    this.#factory = parts.factory;
    this.#warnings = parts.warnings;
    this.#connections = parts.connections;
    this.#report = report;
    this.#unshared = unshared;
  }

  /**
   * The templates of a node's members, and the names of those that are masked. `earlier` are its members in a sound
   * model that had the same bases around them, and the same kinds of connections.
   */
  membersOf(holder: LayoutNode, earlier?: MemberList): { items: TagTemplate[]; masked: string[] } {
    const items: TagTemplate[] = [];
    const masked: string[] = [];
    const before = new EarlierMembers(earlier);
    /** `null` for a likeness whose instances are each laid out by themselves. */
    const alike = new Map<string, Representative | null>();
    for (const member of this.#layout.membersOf(holder)) {
      if (isLeftOut(member.layers)) continue;
      if (!this.#count(1)) break;
      const old = before.find(member.name);
      const likeness = likenessOf(member);
      const representative = likeness === undefined ? null : alike.get(likeness);
      // The second element of an array is laid out too, since it shows whether the array has a stride.
      let template =
        representative && member.number !== 2 ? this.#share(holder, member, representative, old) : undefined;
      if (!template) {
        const node = this.#layout.memberNode(holder, member);
        if (node.settings.masked) {
          masked.push(node.name);
          continue;
        }
        const visits = this.#visits;
        template = this.#build(node, old);
        if (node.number === 2) this.#checkStride(node, template, items.at(-1));
        if (likeness !== undefined && representative === undefined)
          alike.set(likeness, this.#represent(node, template, this.#visits - visits));
      }
      items.push(template);
    }
    return { items, masked };
  }

  #build(node: LayoutNode, old: TagTemplate | undefined): TagTemplate {
    const { name, path, settings, shift, expansion } = node;
    const { caption, io, base } = settings;
    const own = { caption, io, base, shift };
    const traits =
      reporting(expansion.layers, this.#report, () => {
        const created = this.#factory.create(node);
        this.#checkAddress(templateOf(name, created, own), node.base, () => path);
        return created;
      }) ?? this.#factory.standIn(node);
    if (namesOthers(settings)) this.namingOthers.set(path, node);
    this.#warnings.checkTag(node);
    const earlier = membersInPlace(old, own);
    const { items, masked } = this.membersOf(node, earlier);
    const members = items.length + masked.length > 0 ? MemberList.after(earlier, items, masked) : undefined;
    const template = templateOf(name, traits, own, members);
    return isUnchanged(old, template) ? old : template;
  }

  #represent(node: LayoutNode, template: TagTemplate, visits: number): Representative | null {
    if (this.#unshared.has(node.path)) return null;
    return { node, template, visits, isShared: false };
  }

  /** `undefined` for an instance with a mistake in an address, which only its own layout can place. */
  #share(
    holder: LayoutNode,
    member: Member,
    representative: Representative,
    old: TagTemplate | undefined,
  ): TagTemplate | undefined {
    const fresh = templateLike(member, representative.node, representative.template);
    const template = isUnchanged(old, fresh) ? old : fresh;
    try {
      // The addresses of an instance that is as it was have been checked before.
      if (template === fresh) this.#checkAddresses(template, holder.base);
    } catch (error) {
      if (error instanceof SettingError) return undefined;
      throw error;
    }
    if (template.base)
      this.#warnings.checkBase(template.base, holder.base, () => this.#layout.memberNode(holder, member));
    if (!representative.isShared) this.representatives.push(representative);
    representative.isShared = true;
    this.#count(representative.visits);
    return template;
  }

  #checkAddresses(template: TagTemplate, around: Base): void {
    const base = baseOf(template, around);
    this.#checkAddress(template, base, unnamed);
    if (template.members) for (const member of template.members.items) this.#checkAddresses(member, base);
  }

  /** Throws `SettingError`. */
  #checkAddress(template: TagTemplate, base: Base, nameOf: () => string): Address | undefined {
    if (template.traits.source !== 'device') return undefined;
    const connection = connectionOf(template, base);
    if (connection === undefined)
      throw new SettingError(`${nameOf()} has no connection; name one here, or in a "base" around it`, [
        'io',
      ]);
    // An unknown name has been reported where the base is written.
    const driver = this.#connections[connection]?.driver;
    return driver && addressOf(template, base, driver, nameOf);
  }

  /** With no stride, every element of an array would read and command the same device. */
  #checkStride(
    { path, parent, array, expansion }: LayoutNode,
    second: TagTemplate,
    first?: TagTemplate,
  ): void {
    const addressesIn = (template: TagTemplate, around: Base): unknown[] => {
      const base = baseOf(template, around);
      const address = this.#checkAddress(template, base, unnamed);
      const inner = template.members?.items.flatMap((member) => addressesIn(member, base)) ?? [];
      return address ? [[connectionOf(template, base), address], ...inner] : inner;
    };
    if (!parent || first?.name !== `${array ?? ''}1`) return;
    const addresses = addressesIn(second, parent.base);
    if (addresses.length > 0 && isDeepStrictEqual(addresses, addressesIn(first, parent.base)))
      this.#report({
        at: placeOf(expansion.layers, 'count'),
        severity: 'warning',
        message: `${path.slice(0, -1)}1 and ${path} have the same addresses; give the array a "stride"`,
      });
  }

  /** Returns whether the model is still within its limit. */
  #count(tags: number): boolean {
    if ((this.#visits += tags) < MOST_TAGS) return true;
    this.#report({
      at: ['tags'],
      message: `the model has more than the limit of ${MOST_TAGS.toLocaleString('en')} tags`,
    });
    return false;
  }
}

const unnamed = (): string => '';
