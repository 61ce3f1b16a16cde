import { addressResolver, isReadOnlyAddress } from '../../../shared/drivers/addresses.ts';
import { acceptValue, convertTo } from '../../../shared/model/data-types.ts';
import { type LayoutNode, locate } from '../../../shared/model/layout/layout.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { ProjectDefinition, ScaleSettings, TagSettings } from '../../../shared/model/project-schema.ts';
import { NEVER_READ } from '../../../shared/model/sample.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';
import type { DataType, TagDescription } from '../../../shared/model/tag.ts';
import { checkArchive, isArchived } from '../model/archive-settings.ts';
import { createGenerator } from '../model/generators.ts';
import { createScaling, type Scaling } from '../model/scaling.ts';
import { NO_RULES, RULE_KEYS, type Rules, type Source, Tag } from '../model/tag.ts';
import { checkCombination } from './combinations.ts';

const UNLINKED = (): typeof NEVER_READ => NEVER_READ;

/** Makes one tag from its merged settings. It throws `SettingError` for those that do not go together. */
export class TagFactory {
  readonly #definition: ProjectDefinition;
  readonly #scalings = new Map<string, Scaling | string>();

  constructor(definition: ProjectDefinition) {
    this.#definition = definition;
  }

  create(node: LayoutNode): Tag {
    const description = this.describe(node);
    const { path, dataType, period, settings } = node;
    this.checkNames(settings);
    checkCombination(path, dataType, settings);
    if (!dataType || settings.link !== undefined) return new Tag(description);
    checkArchive(path, dataType, settings.archive);
    const hasRules = period !== undefined || RULE_KEYS.some((key) => settings[key] !== undefined);
    const rules: Rules = hasRules
      ? { ...Object.fromEntries(RULE_KEYS.map((key) => [key, settings[key]])), period }
      : NO_RULES;
    return new Tag(
      description,
      sourceOf(description, dataType, node, this.#definition, this.#scalingFor),
      rules,
    );
  }

  /** Tags that are scaled alike share one scaling. */
  readonly #scalingFor = (scale: ScaleSettings): Scaling | string => {
    const key = JSON.stringify(scale);
    const scaling = this.#scalings.get(key) ?? createScaling(scale);
    this.#scalings.set(key, scaling);
    return scaling;
  };

  /** This much can be checked of a type's member without an instance. */
  checkNames(settings: TagSettings): void {
    const { enums, connections } = this.#definition;
    const check = (
      name: string | undefined,
      known: object,
      noun: string,
      ...key: SettingError['key']
    ): void => {
      if (name === undefined || Object.hasOwn(known, name)) return;
      throw new SettingError(`unknown ${noun} "${name}"${suggestName(name, Object.keys(known))}`, key, 0);
    };
    check(settings.enum, enums, 'enumeration', 'enum');
    check(settings.io?.connection, connections, 'connection', 'io', 'connection');
    check(settings.base?.connection, connections, 'connection', 'base', 'connection');
  }

  describe({ path, dataType, expansion: { types }, settings, array }: LayoutNode): TagDescription {
    const { caption, unit, writable, scale, initial, limits, rollover } = settings;
    return {
      path,
      dataType,
      types,
      array,
      caption,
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

function sourceOf(
  description: TagDescription,
  dataType: DataType,
  node: LayoutNode,
  { connections }: ProjectDefinition,
  scalingFor: typeof createScaling,
): Source {
  const { settings } = node;
  const { io, formula, collect, generate, scale, invert = false, initial } = settings;
  if (formula !== undefined || collect)
    return { kind: 'formula', evaluate: UNLINKED, usesClock: false, level: 0, isDue: false };
  if (settings.summary) return { kind: 'summary' };
  if (generate) return { kind: 'generator', generate: createGenerator(generate) };
  if (!io) {
    const accepted =
      initial === undefined
        ? undefined
        : acceptValue(description, dataType === 'string' ? String(initial) : initial);
    if (accepted && 'refusal' in accepted) throw new SettingError(accepted.refusal, ['initial'], 0);
    return { kind: 'memory', initial: accepted?.value ?? (settings.pulse === undefined ? undefined : false) };
  }

  const located = locate(node);
  const { connection } = located;
  if (connection === undefined)
    throw new SettingError(`${description.path} has no connection; name one here, or in a "base" around it`, [
      'io',
    ]);
  const scaling = scale && scalingFor(scale);
  if (typeof scaling === 'string') throw new SettingError(scaling, ['scale']);
  const device = connections[connection];
  // An unknown name has been reported where the base is written.
  if (!device) return { kind: 'memory', initial: undefined };
  const traits = {
    dataType,
    isWritable: description.writeRole !== undefined,
    isPulse: settings.pulse !== undefined,
  };
  const address = addressResolver(traits, io, device.driver)(node.base, node.shift, () => node.path);
  const point = {
    path: description.path,
    connection,
    address,
    dataType,
    isReadOnly: device.readOnly === true || isReadOnlyAddress(device.driver, address),
  };
  return { kind: 'device', driver: device.driver, point, invert, scale, scaling };
}
