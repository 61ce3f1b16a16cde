import { PLACES } from '../../drivers/protocols.ts';
import { type KeyPath, valueAt } from '../key-path.ts';
import type { TagDefinition, TagSettings } from '../project-schema.ts';
import type { ArchiveSettings } from '../schema/archive.ts';

/** One place in the project that says something about a tag: a type, a member of one, or an override. */
export interface Layer {
  readonly definition: TagDefinition;
  /** The definition in the file, where this one is derived from it. */
  readonly written?: TagDefinition;
  readonly at: KeyPath;
}

/** The layers of one tag, the most general first. */
export type Layers = readonly Layer[];

/** Where the setting that wins is written, or else the tag itself. */
export function placeOf(layers: Layers, key: keyof TagSettings, ...inner: string[]): KeyPath {
  const setting = layers.filter(({ definition }) => definition[key] !== undefined);
  const lastWith = (depth: number): Layer | undefined =>
    setting.findLast(({ definition }) => valueAt(definition[key], inner.slice(0, depth)) !== undefined);
  const layer =
    (key === 'alarms' || key === 'archive' ? lastWith(2) : undefined) ?? lastWith(1) ?? setting.at(-1);
  return layer ? [...layer.at, key, ...inner] : (layers.at(-1)?.at ?? []);
}

/** An optional member is there only where something more specific names it again. */
export function isLeftOut(own: Layers): boolean {
  return own.at(-1)?.definition.optional === true;
}

const CONDITIONS = [['when'], ['kind', 'states', 'warningSeverity', 'limitSeverity']];

/** Keys that exclude one another: an override that names one drops the others. */
const ALTERNATIVES = {
  io: PLACES.map((key) => [key]),
  scale: [
    ['raw', 'to', 'curve'],
    ['gain', 'offset'],
  ],
  base: [],
  generate: [],
  stride: [],
  filter: [],
  limits: [],
  summary: CONDITIONS,
} satisfies Partial<Record<keyof TagSettings, string[][]>>;

function mergeKeys(general: object, specific: object, alternatives: readonly string[][]): object {
  const chosen = alternatives.find((keys) => keys.some((key) => key in specific));
  const dropped = chosen ? alternatives.filter((keys) => keys !== chosen).flat() : [];
  return {
    ...Object.fromEntries(Object.entries(general).filter(([key]) => !dropped.includes(key))),
    ...specific,
  };
}

type Alarms = NonNullable<TagSettings['alarms']>;

function mergeAlarms(general: Alarms, specific: Alarms): Alarms {
  const merged = Object.entries(specific).map(
    ([name, own]) => [name, mergeKeys(valueAt(general, [name]) ?? {}, own, CONDITIONS)] as const,
  );
  return { ...general, ...Object.fromEntries(merged) };
}

function mergeArchive(general: ArchiveSettings, specific: ArchiveSettings): ArchiveSettings {
  return {
    change: (general.change ?? specific.change) && { ...general.change, ...specific.change },
    periodic: (general.periodic ?? specific.periodic) && { ...general.periodic, ...specific.periodic },
  };
}

export const SOURCE_KEYS = ['io', 'formula', 'generate', 'link', 'collect', 'summary'] as const;

/** What an override that gives a tag another source no longer inherits. */
function withoutOldSource(general: TagSettings, specific: TagSettings): TagSettings {
  const source = SOURCE_KEYS.find((key) => specific[key] !== undefined);
  if (!source || general[source] !== undefined) return general;
  const dropped: (keyof TagSettings)[] = [...SOURCE_KEYS];
  if (source !== 'io')
    dropped.push('scale', 'invert', 'writable', 'retain', 'pulse', 'ramp', 'clamp', 'resend', 'setpoint');
  if (source !== 'io' && source !== 'generate') dropped.push('filter');
  const to = source === 'io' ? undefined : general.scale?.to;
  return {
    ...(to && { minScale: Math.min(...to), maxScale: Math.max(...to) }),
    ...Object.fromEntries(
      Object.entries(general).filter(([key]) => !dropped.includes(key as keyof TagSettings)),
    ),
  };
}

export function mergeLayers(layers: Layers): TagSettings {
  let merged: TagSettings = layers[0]?.definition ?? {};
  for (const { definition } of layers.slice(1)) {
    const next = { ...withoutOldSource(merged, definition), ...definition };
    for (const key of Object.keys(ALTERNATIVES) as (keyof typeof ALTERNATIVES)[]) {
      const general = merged[key];
      const specific = definition[key];
      if (general && specific) next[key] = mergeKeys(general, specific, ALTERNATIVES[key]);
    }
    if (merged.alarms && definition.alarms) next.alarms = mergeAlarms(merged.alarms, definition.alarms);
    if (merged.archive && definition.archive) next.archive = mergeArchive(merged.archive, definition.archive);
    // A range that a type gives for want of a scale gives way to the first scale.
    if (definition.scale?.to && !merged.scale)
      [next.minScale, next.maxScale] = [definition.minScale, definition.maxScale];
    merged = next;
  }
  return merged;
}

/** The setting that wins among a tag's own layers. */
export function ownSetting<Key extends keyof TagSettings>(own: Layers, key: Key): TagSettings[Key] {
  for (let index = own.length - 1; index >= 0; index--) {
    const setting = own[index]?.definition[key];
    if (setting !== undefined) return setting;
  }
  return undefined;
}
