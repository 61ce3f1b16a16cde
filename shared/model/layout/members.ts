import { isAttribute } from '../attributes.ts';
import { memberKey, type KeyFault, type KeyPath } from '../key-path.ts';
import { columnsOf } from '../long-maps.ts';
import { suggestName } from '../nearest-name.ts';
import type { TagDefinition } from '../project-schema.ts';
import { ownSetting, type Layer, type Layers } from './layers.ts';

export interface Member {
  readonly name: string;
  readonly layers: Layers;
  /** For an element of an array, its number from 1. */
  readonly number?: number;
  /** For an element of an array, the array's name. */
  readonly array?: string;
}

/** `rank` is the place, among its holder's layers, of the one that holds it. */
type Ranked = Layer & { readonly rank: number };

/** The layers of each name that a tag's layers list as a member, in the order in which they are first named. */
export function namedMembers(holder: Layers): Map<string, Ranked[]> | undefined {
  let named: Map<string, Ranked[]> | undefined;
  for (const [rank, { definition, at }] of holder.entries()) {
    if (!definition.members) continue;
    for (const name of Object.keys(definition.members)) {
      const member = definition.members[name] ?? {};
      const layer = { definition: member, at: memberKey(at, name), rank };
      if (!(named ??= new Map<string, Ranked[]>()).get(name)?.push(layer)) named.set(name, [layer]);
    }
  }
  return named;
}

/** A tag's members, with each array spelled out. */
export function membersOf(holder: Layers, report: (fault: KeyFault) => void): Iterable<Member> {
  const [only, second] = holder;
  const written = only?.definition.members;
  if (!written || second) return mergedMembers(holder, report);
  const { names, values: definitions } = columnsOf<TagDefinition | null>(written);
  return definitions.some((definition) => definition?.count !== undefined)
    ? mergedMembers(holder, report)
    : plainMembers(only.at, names, definitions, report);
}

/** The members of a folder that has no arrays. They come one at a time, since a folder may hold a whole plant. */
function* plainMembers(
  holder: KeyPath,
  names: readonly string[],
  definitions: readonly (TagDefinition | null)[],
  report: (fault: KeyFault) => void,
): Generator<Member> {
  let index = 0;
  for (const name of names) {
    const layer = { definition: definitions[index++] ?? {}, at: memberKey(holder, name) };
    const message = faultInName(name);
    if (message) report({ at: layer.at, message });
    else yield { name, layers: [layer] };
  }
}

function mergedMembers(holder: Layers, report: (fault: KeyFault) => void): Member[] {
  const named = namedMembers(holder);
  if (!named) return [];

  const elements = new Map<string, Member[]>();
  const inArrays = new Set<string>();
  for (const [name, layers] of named) {
    const count = ownSetting(layers, 'count');
    if (count !== undefined) elements.set(name, spellOut(name, layers, count, named));
    for (const element of elements.get(name) ?? []) {
      if (inArrays.has(element.name) || ownSetting(named.get(element.name) ?? [], 'count') !== undefined)
        report({
          at: layers[0]?.at ?? [],
          message: `two arrays both have the name "${element.name}"; rename one`,
        });
      inArrays.add(element.name);
    }
  }

  const members: Member[] = [];
  for (const [name, layers] of named) {
    const [first] = layers;
    if (!first || inArrays.has(name)) continue;
    const message =
      faultInName(name) ??
      (first.rank > 0 && isOnlyOverride(first.definition) ? strayOverride(name, named) : undefined);
    if (message) report({ at: first.at, message });
    else for (const member of elements.get(name) ?? [{ name, layers }]) members.push(member);
  }
  return members;
}

/** An element can be overridden by its own name. A caption that all of them share gains their number. */
function spellOut(
  name: string,
  layers: readonly Ranked[],
  count: number,
  named: ReadonlyMap<string, Ranked[]>,
): Member[] {
  return Array.from({ length: count }, (_, index) => {
    const number = index + 1;
    const shared = layers.map((layer) => {
      const { caption } = layer.definition;
      return caption === undefined
        ? layer
        : {
            ...layer,
            written: layer.definition,
            definition: { ...layer.definition, caption: `${caption} ${number}` },
          };
    });
    return {
      name: `${name}${number}`,
      number,
      array: name,
      layers: [...shared, ...(named.get(`${name}${number}`) ?? [])].sort((a, b) => a.rank - b.rank),
    };
  });
}

function isOnlyOverride({ type, members, link, collect, summary }: TagDefinition): boolean {
  return (type ?? members ?? link ?? collect ?? summary?.type) === undefined;
}

function strayOverride(name: string, named: ReadonlyMap<string, unknown>): string {
  const others = [...named.keys()].filter((other) => other !== name);
  return `"${name}" overrides no member, and has no "type" or "members" of its own${suggestName(name, others)}`;
}

export function faultInName(name: string): string | undefined {
  if (isAttribute(name) || name === 'me')
    return `"${name}" has a meaning of its own in paths; choose another name`;
  if (/^$|^[@$\s]|\s$|[.\p{Cc}]/u.test(name))
    return `"${name}" cannot be a name: it may not hold a dot, start with @ or $, or start or end with a space`;
  return undefined;
}
