import { isNumeric } from '../../../shared/model/data-types.ts';
import { SOURCE_KEYS } from '../../../shared/model/layout/layers.ts';
import type { TagSettings } from '../../../shared/model/project-schema.ts';
import type { DataType } from '../../../shared/model/tag.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';

type Key = keyof TagSettings;

const OF_NUMBERS: readonly Key[] = ['scale', 'filter', 'limits', 'rollover', 'ramp', 'clamp'];
const OF_WRITING: readonly Key[] = ['writable', 'pulse', 'ramp', 'clamp', 'setpoint', 'retain'];
const OF_DEVICES: readonly Key[] = ['scale', 'invert', 'resend'];
export const VALUE_KEYS: readonly Key[] = [
  'archive',
  'io',
  'formula',
  'generate',
  'initial',
  'enum',
  'minScale',
  'maxScale',
  ...OF_NUMBERS,
  ...OF_WRITING,
  ...OF_DEVICES,
];

const LIMIT_ORDER = ['lowLimit', 'lowAlarm', 'lowWarning', 'highWarning', 'highAlarm', 'highLimit'] as const;

/** Throws `SettingError` for settings that do not go together. */
export function checkCombination(path: string, dataType: DataType | undefined, settings: TagSettings): void {
  const refuse = (keys: readonly Key[], message: (key: Key) => string): void => {
    for (const key of keys)
      if (settings[key] !== undefined && settings[key] !== false) throw new SettingError(message(key), [key]);
  };
  const [source, second] = SOURCE_KEYS.filter((key) => settings[key] !== undefined);
  if (source && second)
    refuse([second], () => `${path} has both "${source}" and "${second}"; a value has one source`);
  if (settings.count === undefined)
    refuse(['stride'], () => '"stride" spaces the elements of an array, so it needs "count"');
  if (source === 'link') return;
  if (!dataType) {
    refuse(
      VALUE_KEYS,
      (key) => `${path} has no value, so it takes no "${key}"; give it a type such as "float"`,
    );
    return;
  }

  if (source !== undefined && source !== 'io') {
    refuse(['writable'], () => 'a calculated tag cannot be written');
    refuse(OF_WRITING, (key) => `a calculated tag is never written, so it takes no "${key}"`);
  }
  if (source !== 'io') refuse(OF_DEVICES, (key) => `"${key}" works on a device's value, so it needs "io"`);
  if (source !== 'io' && source !== 'generate')
    refuse(['filter'], () => '"filter" works on samples, so it needs "io" or "generate"');
  if (!isNumeric(dataType))
    refuse(OF_NUMBERS, (key) =>
      key === 'scale' ? `a ${dataType} cannot be scaled` : `a ${dataType} takes no "${key}"`,
    );
  if (!isNumeric(dataType) && dataType !== 'bool')
    refuse(
      ['generate', 'summary'],
      (key) => `a ${dataType} cannot be ${key === 'summary' ? 'a summary' : 'generated'}`,
    );
  if (dataType !== 'bool')
    refuse(['invert', 'pulse'], (key) => `only a bool can be ${key === 'pulse' ? 'pulsed' : 'inverted'}`);
  if (settings.pulse !== undefined)
    refuse(['resend', 'retain'], (key) => `a pulse must never be repeated, so it takes no "${key}"`);
  if ((settings.minScale ?? -Infinity) >= (settings.maxScale ?? Infinity))
    refuse(['maxScale'], () => 'maxScale must be above minScale');
  if (settings.limits) checkLimits(settings.limits);
}

function checkLimits(limits: NonNullable<TagSettings['limits']>): void {
  const given = LIMIT_ORDER.filter((name) => limits[name] !== undefined);
  for (const [index, name] of given.entries()) {
    const below = given[index - 1];
    if (below && (limits[name] ?? 0) < (limits[below] ?? 0))
      throw new SettingError(`${name} must not be below ${below}`, ['limits', name]);
  }
  if (limits.invalidate && limits.lowLimit === undefined && limits.highLimit === undefined)
    throw new SettingError('"invalidate" needs a lowLimit or a highLimit', ['limits', 'invalidate']);
}
