import { acceptValue, convertTo } from '../../../shared/model/data-types.ts';
import type { Layers } from '../../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../../shared/model/layout/layout.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { ProjectDefinition, TagSettings } from '../../../shared/model/project-schema.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import { type SourceKind, type TagTraits, traitsOf } from '../../../shared/model/templates/template.ts';
import { checkArchive, isArchived } from '../model/archive-settings.ts';
import { RULE_KEYS } from '../model/behaviour.ts';
import { createScaling } from '../model/scaling.ts';
import { checkCombination, VALUE_KEYS } from './combinations.ts';

/** The settings that the running plant needs, besides a tag's description and its address. */
const RUNNING_KEYS = [
  ...RULE_KEYS,
  'scale',
  'invert',
  'formula',
  'collect',
  'generate',
  'link',
  'summary',
  'alarms',
  'procedures',
] as const satisfies readonly (keyof TagSettings)[];

/** Works out a tag's traits from its merged settings. Alike tags get the same object. */
export class TraitsFactory {
  readonly #definition: ProjectDefinition;
  readonly #made = new Map<string, TagTraits>();

  constructor(definition: ProjectDefinition) {
    this.#definition = definition;
  }

  /** Throws `SettingError` for settings that do not go together. */
  create(node: LayoutNode): TagTraits {
    const description = this.#describe(node);
    const { path, dataType, period, settings, expansion } = node;
    this.checkNames(settings);
    checkCombination(path, dataType, settings);
    const running: TagSettings = {};
    for (const key of RUNNING_KEYS) if (settings[key] !== undefined) Reflect.set(running, key, settings[key]);
    if (settings.link !== undefined) checkBesideLink(expansion.layers);
    if (!dataType || settings.link !== undefined)
      return this.#shared(traitsOf(description, undefined, running));

    checkArchive(path, dataType, settings.archive);
    const source = sourceOf(settings);
    running.period = period;
    if (source === 'memory') running.initial = initialOf({ ...description, path }, settings);
    const scaling = settings.scale && createScaling(settings.scale);
    if (typeof scaling === 'string') throw new SettingError(scaling, ['scale']);
    return this.#shared(traitsOf(description, source, running));
  }

  /** For a tag with a mistake, so that the rest of the model can still be checked. */
  standIn(node: LayoutNode): TagTraits {
    return this.#shared(traitsOf(this.#describe(node)));
  }

  /** This much can be checked of a type's member without an instance. */
  checkNames(settings: TagSettings): void {
    const { enums, connections } = this.#definition;
    checkName(settings.enum, enums, 'enumeration', ['enum']);
    checkName(settings.io?.connection, connections, 'connection', ['io', 'connection']);
    checkName(settings.base?.connection, connections, 'connection', ['base', 'connection']);
  }

  #shared(traits: TagTraits): TagTraits {
    const known = this.#made.get(traits.key);
    if (!known) this.#made.set(traits.key, traits);
    return known ?? traits;
  }

  #describe({ dataType, expansion: { types }, settings, array }: LayoutNode): TagTraits['description'] {
    const { unit, writable, scale, initial, limits, rollover } = settings;
    return {
      dataType,
      types,
      array,
      unit,
      minScale: settings.minScale ?? (scale?.to && Math.min(...scale.to)),
      maxScale: settings.maxScale ?? (scale?.to && Math.max(...scale.to)),
      labels: settings.enum === undefined ? undefined : this.#definition.enums[settings.enum],
      initial: initial === undefined || !dataType ? undefined : (convertTo(dataType, initial) ?? undefined),
      limits,
      isArchived: isArchived(settings.archive) || undefined,
      isList: settings.collect && true,
      isCounter: rollover === undefined ? undefined : true,
      writeRole: writable === true ? 'operator' : writable === false ? undefined : writable,
    };
  }
}

function checkName(name: string | undefined, known: object, noun: string, key: SettingError['key']): void {
  if (name === undefined || Object.hasOwn(known, name)) return;
  throw new SettingError(`unknown ${noun} "${name}"${suggestName(name, Object.keys(known))}`, key, 0);
}

/** What stands beside a link would be ignored. What it inherits is not a mistake of the link's. */
function checkBesideLink(layers: Layers): void {
  const own = layers.findLast(({ definition }) => definition.link !== undefined)?.definition ?? {};
  const idle =
    ([...VALUE_KEYS, 'unit', 'alarms'] as const).find((key) => own[key] !== undefined) ??
    (own.members && 'members');
  if (idle)
    throw new SettingError(`a link is its target in all but its caption, so it takes no "${idle}"`, ['link']);
}

function sourceOf({ io, formula, collect, summary, generate }: TagSettings): SourceKind {
  if (formula !== undefined || collect) return 'formula';
  if (summary) return 'summary';
  if (generate) return 'generator';
  return io ? 'device' : 'memory';
}

function initialOf(description: TagDescription, { initial, pulse }: TagSettings): Scalar | undefined {
  if (initial === undefined) return pulse === undefined ? undefined : false;
  const accepted = acceptValue(description, description.dataType === 'string' ? String(initial) : initial);
  if ('refusal' in accepted) throw new SettingError(accepted.refusal, ['initial'], 0);
  return accepted.value;
}
