import { memberKey, type KeyFault, type KeyPath } from '../key-path.ts';
import type { IncludedDefinition, TagSettings } from '../project-schema.ts';
import type { DataType } from '../tag.ts';
import { joinPath, ROOT_PATH, splitPath } from '../tag-path.ts';
import { addBase, addStride, strideAt, type Base } from './base.ts';
import { isLeftOut, mergeLayers, type Layers } from './layers.ts';
import { membersOf, type Member } from './members.ts';
import { setpointLayer } from './setpoints.ts';
import { summaryLayer } from './summaries.ts';
import { TypeLibrary, type Expansion } from './type-library.ts';

/** A type is laid out as if it had an instance in this folder, which no model can have. */
export const TYPES_FOLDER = '@types';

/** One tag as the definition has it, with all that it takes from its types and from its place in the tree. */
export interface LayoutNode extends Member {
  readonly path: string;
  readonly parent: LayoutNode | undefined;
  /** The key at which a setting for this tag alone is written. */
  readonly at: KeyPath;
  readonly expansion: Expansion;
  readonly settings: TagSettings;
  readonly dataType: DataType | undefined;
  /** With the tag's own `base` in it. */
  readonly base: Base;
  /** What an array's stride adds for this element. */
  readonly shift: Base | undefined;
  /** Its own, or else the nearest around it. */
  readonly period: number | undefined;
}

interface LayoutOptions {
  readonly report?: (fault: KeyFault) => void;
  readonly suggestLibrary?: (type: string) => string | undefined;
}

/** The tree of tags that a definition describes. Each part is worked out when it is asked for. */
export class Layout {
  readonly root: LayoutNode;
  readonly typeNames: readonly string[];
  readonly #types: TypeLibrary;
  readonly #report: (fault: KeyFault) => void;
  readonly #members = new WeakMap<LayoutNode, ReadonlyMap<string, LayoutNode>>();
  readonly #typeNodes = new Map<string, LayoutNode>();

  constructor(
    { types, tags }: Pick<IncludedDefinition, 'types' | 'tags'>,
    { report = () => undefined, suggestLibrary }: LayoutOptions = {},
  ) {
    this.#report = report;
    this.#types = new TypeLibrary(types, report, suggestLibrary);
    this.typeNames = Object.keys(types);
    this.root = this.#nodeOf(
      { name: '', layers: [{ definition: { members: tags }, at: [] }] },
      ROOT_PATH,
      [],
    );
  }

  /** A type with its members, as an instance that overrides nothing would have them. */
  type(name: string): LayoutNode {
    const layers: Layers = [{ definition: { type: name }, at: ['types', name] }];
    const node =
      this.#typeNodes.get(name) ??
      this.#nodeOf({ name, layers }, joinPath(TYPES_FOLDER, name), ['types', name]);
    this.#typeNodes.set(name, node);
    return node;
  }

  /** Nothing is kept, so that a large model can be gone through in little memory. Masked and optional ones are among them. */
  *eachMember(node: LayoutNode): Generator<LayoutNode> {
    for (const member of this.membersOf(node)) yield this.memberNode(node, member);
  }

  /** The same, with nothing worked out yet but their names and their own layers. */
  membersOf({ settings, expansion }: LayoutNode): Iterable<Member> {
    if (settings.link !== undefined || settings.collect) return [];
    const { layers, dataType } = expansion;
    const added = settings.summary
      ? summaryLayer(layers)
      : settings.setpoint && dataType && setpointLayer(dataType, settings, layers);
    return membersOf(added ? [added, ...layers] : layers, this.#report);
  }

  memberNode(parent: LayoutNode, member: Member): LayoutNode {
    return this.#nodeOf(
      member,
      joinPath(parent.path, member.name),
      memberKey(parent.at, member.name),
      parent,
    );
  }

  members(node: LayoutNode): ReadonlyMap<string, LayoutNode> {
    const members =
      this.#members.get(node) ??
      new Map(Array.from(this.eachMember(node), (member) => [member.name, member]));
    this.#members.set(node, members);
    return members;
  }

  /** It follows no link. */
  find(path: string): LayoutNode | undefined {
    const names = splitPath(path);
    const [first, type = ''] = names;
    if (first === TYPES_FOLDER && !this.typeNames.includes(type)) return undefined;
    return names
      .slice(first === TYPES_FOLDER ? 2 : 0)
      .reduce<LayoutNode | undefined>(
        (node, name) => node && this.members(node).get(name),
        first === TYPES_FOLDER ? this.type(type) : this.root,
      );
  }

  /** All below a node that `passes`, each holder before its members. */
  *descendants(node: LayoutNode, passes: (node: LayoutNode) => boolean = () => true): Generator<LayoutNode> {
    for (const member of this.eachMember(node)) {
      if (!passes(member)) continue;
      yield member;
      yield* this.descendants(member, passes);
    }
  }

  /** Every tag, running or not, and every type with its members. */
  *everything(): Generator<LayoutNode> {
    yield* this.descendants(this.root);
    for (const name of this.typeNames) {
      yield this.type(name);
      yield* this.descendants(this.type(name));
    }
  }

  #nodeOf(
    { name, layers, number, array }: Member,
    path: string,
    at: KeyPath,
    parent?: LayoutNode,
  ): LayoutNode {
    const expansion = this.#types.expand(layers, parent?.expansion);
    const settings = mergeLayers(expansion.layers);
    const shift = number !== undefined && settings.stride ? strideAt(settings.stride, number) : undefined;
    return {
      name,
      layers,
      number,
      array,
      path,
      parent,
      at,
      expansion,
      settings,
      shift,
      dataType: settings.collect ? 'int' : (expansion.dataType ?? (settings.summary && 'int')),
      base: addStride(addBase(parent?.base ?? {}, settings.base), shift),
      period: settings.period ?? parent?.period,
    };
  }
}

/** Whether the running model has it, given that it has its holder. */
export function isRunning({ layers, settings }: LayoutNode): boolean {
  return !isLeftOut(layers) && !settings.masked;
}

export function isInType({ path }: Pick<LayoutNode, 'path'>): boolean {
  return path.startsWith(TYPES_FOLDER);
}

/** A tag's `io` with the bases around it added. One that names a connection leaves them behind, but not the stride of its own array. */
export function locate({ settings: { io = {} }, base, shift }: LayoutNode): Base {
  return io.connection === undefined ? addBase(base, io) : addStride(io, shift);
}
