import { DEVICE_KEYS } from '../../shared/drivers/protocols.ts';
import { applyEdits, editsBetween, type KeyEdit } from '../../shared/model/key-edits.ts';
import { isCollection, isSameKey, type KeyPath, startsWith, valueAt } from '../../shared/model/key-path.ts';
import { STRIDE_KEYS } from '../../shared/model/layout/base.ts';
import { declarationOf } from '../../shared/model/layout/declarations.ts';
import { isLeftOut, type Layers, mergeLayers, SOURCE_KEYS } from '../../shared/model/layout/layers.ts';
import { Layout, type LayoutNode } from '../../shared/model/layout/layout.ts';
import type { TagDefinition, TagSettings } from '../../shared/model/project-schema.ts';
import type { WrittenDefinition } from '../../shared/protocol/workbench.ts';
import { rowOf } from '../../shared/tag-lists/rows.ts';
import { isType, nodeAt, subjectOf } from './entries.ts';

/** The layers of a node that are not written at its own key. */
export function inheritedLayers({ expansion, at }: LayoutNode): Layers {
  return expansion.layers.filter((layer) => !isSameKey(layer.at, at));
}

export function inheritedSettings(node: LayoutNode): TagSettings {
  return mergeLayers(inheritedLayers(node));
}

/** Whether a type, or an array, gives it to its holder. */
export function isInherited({ layers, at }: LayoutNode): boolean {
  return layers.some((layer) => !isSameKey(layer.at, at));
}

const isEmpty = (value: unknown): boolean => isCollection(value) && Object.keys(value).length === 0;

/** Sets or resets one setting. An override that then says nothing goes with it. */
export function settingEdits(definition: unknown, node: LayoutNode, key: KeyPath, value: unknown): KeyEdit[] {
  const at = [...node.at, ...key];
  if (value !== undefined) {
    const isSource = SOURCE_KEYS.some((source) => source === key[0]);
    const rivals = isSource
      ? SOURCE_KEYS.filter((source) => source !== key[0]).map((source) => [...node.at, source])
      : [];
    return [
      ...rivals.filter((rival) => valueAt(definition, rival) !== undefined).map((rival) => ({ at: rival })),
      { at, value },
    ];
  }
  if (valueAt(definition, at) === undefined) return [];
  const mustStay = (holder: LayoutNode | undefined, key: KeyPath): boolean =>
    holder !== undefined &&
    (isSameKey(key, holder.at)
      ? !isInherited(holder) || isLeftOut(holder.layers.filter((layer) => !isSameKey(layer.at, key)))
      : mustStay(holder.parent, key));
  let removed: KeyPath = at;
  while (
    removed.length > 2 &&
    !mustStay(node, removed.slice(0, -1)) &&
    isEmpty(applyEdits(valueAt(definition, removed.slice(0, -1)), [{ at: removed.slice(-1) }]))
  )
    removed = removed.slice(0, -1);
  return [{ at: removed }];
}

/** Removes a tag, a member or a type, and every override of it. */
export function removalEdits(layout: Layout, node: LayoutNode): KeyEdit[] {
  const keys = isType(node) ? undefined : declarationOf(layout, subjectOf(node).name)?.keys;
  return (keys ?? [node]).map(({ at }) => ({ at }));
}

function withoutKeys<Value extends object>(value: Value, ...keys: string[]): Value {
  return applyEdits(
    value,
    keys.map((key) => ({ at: [key] })),
  );
}

function addressesIn({ io, base, members = {} }: TagDefinition): NonNullable<TagSettings['base']>[] {
  return [io ?? [], base ?? [], base ? [] : Object.values(members).flatMap(addressesIn)].flat();
}

/** The keys that name a device, which an object's members must have in common. */
const OF_DEVICE: readonly string[] = ['connection', ...DEVICE_KEYS];

/** The numbers that add up from a base to its members. */
const OFFSET_KEYS = STRIDE_KEYS.filter((key) => !OF_DEVICE.includes(key));

type Parts = Pick<TagDefinition, 'members' | 'base'>;

const asWritten = ({ members = {}, base }: TagDefinition): Parts => ({ members, base });

/** An object's members with their addresses made relative, and the base that puts them back where they were. */
function relative({ members = {}, base: own }: TagDefinition): Parts {
  const addresses = addressesIn({ members });
  const [first] = addresses;
  const isOneDevice = addresses.every(
    (each) =>
      OF_DEVICE.every((key) => valueAt(each, [key]) === valueAt(first, [key])) &&
      OFFSET_KEYS.every((area) => typeof each[area] !== 'string'),
  );
  if (own || !first || !isOneDevice) return { members, base: own };
  const starts = OFFSET_KEYS.map(
    (area) => [area, Math.min(...addresses.flatMap((each) => each[area] ?? []))] as const,
  ).filter(([, start]) => start < Infinity);
  const shift = (address: NonNullable<TagSettings['base']>): object => ({
    ...withoutKeys(address, ...OF_DEVICE),
    ...Object.fromEntries(
      starts.flatMap(([area, start]) => (address[area] === undefined ? [] : [[area, address[area] - start]])),
    ),
  });
  const moved = (all: Readonly<Record<string, TagDefinition>>): Record<string, TagDefinition> =>
    Object.fromEntries(
      Object.entries(all).map(([name, tag]) => [
        name,
        {
          ...tag,
          ...(tag.io && { io: shift(tag.io) }),
          ...(tag.base ? { base: shift(tag.base) } : tag.members && { members: moved(tag.members) }),
        },
      ]),
    );
  const device = OF_DEVICE.map((key) => [key, valueAt(first, [key])] as const).filter(
    ([, value]) => value !== undefined,
  );
  return { members: moved(members), base: Object.fromEntries([...device, ...starts]) };
}

/** What an object would have to override to be of a type with these members. `undefined` if overrides could not do it. */
function overridesFor(members: TagDefinition['members'], object: Parts): KeyEdit[] | undefined {
  const edits = editsBetween(members, object.members, []);
  const isOverride = ({ at, value }: KeyEdit): boolean =>
    value !== undefined && at.at(-1) !== 'type' && (!isCollection(value) || Array.isArray(value));
  return edits.every(isOverride) ? edits : undefined;
}

/** The untyped objects beside a node that have the same members. */
export function objectsAlike(definition: unknown, layout: Layout, node: LayoutNode): LayoutNode[] {
  const writtenAt = (at: KeyPath): TagDefinition => valueAt(definition, at) ?? {};
  const { members } = relative(writtenAt(node.at));
  return [...(node.parent ? layout.members(node.parent).values() : [])].filter(
    (other) =>
      other.name !== node.name &&
      other.settings.type === undefined &&
      !isInherited(other) &&
      overridesFor(members, relative(writtenAt(other.at))),
  );
}

/** Moves an object's members into a new type, and makes it and the others instances of that. Every address stays. */
export function typeEdits(
  definition: WrittenDefinition,
  name: string,
  objects: readonly LayoutNode[],
): KeyEdit[] {
  const placesAfter = (edits: readonly KeyEdit[]): string => {
    const layout = new Layout(applyEdits(definition, edits));
    const nodes = objects.flatMap(({ path }) => nodeAt(layout, path) ?? []);
    return JSON.stringify(
      nodes.flatMap((node) => [...layout.descendants(node)].filter(({ dataType }) => dataType).map(rowOf)),
    );
  };
  const before = placesAfter([]);
  // A new base would also move the addresses that a member has from its own type.
  const edits = [relative, asWritten]
    .map((split) => editsForType(definition, name, objects, split))
    .find((each) => placesAfter(each) === before);
  if (!edits)
    throw new Error('these objects cannot share a type and keep their addresses; make it of one alone');
  return edits;
}

function editsForType(
  definition: unknown,
  name: string,
  objects: readonly LayoutNode[],
  split: (object: TagDefinition) => Parts,
): KeyEdit[] {
  const written = objects.map(({ at }): [KeyPath, TagDefinition] => [at, valueAt(definition, at) ?? {}]);
  const { members } = split(written[0]?.[1] ?? {});
  return [
    { at: ['types', name], value: { members } },
    ...written.map(([at, object]) => {
      const { base } = split(object);
      const overrides = (overridesFor(members, split(object)) ?? []).map((edit) => ({
        ...edit,
        at: ['members', ...edit.at],
      }));
      return {
        at,
        value: applyEdits(
          { type: name, ...withoutKeys(object, 'members'), ...(base && { base }) },
          overrides,
        ),
      };
    }),
  ];
}

export function isBuiltIn(
  at: KeyPath,
  builtIn: Readonly<Record<string, readonly string[]>> | undefined,
): boolean {
  return Object.entries(builtIn ?? {}).some(([section, names]) =>
    names.some((name) => startsWith(at, [section, name])),
  );
}
