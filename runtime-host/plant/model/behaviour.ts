import type { ScaleSettings, TagSettings } from '../../../shared/model/project-schema.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { DATA_TYPES, type DataType } from '../../../shared/model/tag.ts';
import type { TagTraits } from '../../../shared/model/templates/template.ts';
import { createScaling, type Scaling } from './scaling.ts';

export interface DeviceSource {
  readonly kind: 'device';
  readonly invert: boolean;
  readonly scale: ScaleSettings | undefined;
  readonly scaling: Scaling | undefined;
}

/** Where a tag's value comes from. A `service` tag is one of the host's own diagnostics. */
export type Source =
  | DeviceSource
  | { readonly kind: 'memory'; readonly initial: Scalar | undefined }
  | { readonly kind: 'formula' | 'generator' | 'summary' | 'service' };

export const RULE_KEYS = [
  'pulse',
  'retain',
  'period',
  'filter',
  'limits',
  'rollover',
  'ramp',
  'clamp',
  'resend',
  'setpoint',
  'archive',
] as const;

/** What is done with a tag's values on their way in and out. */
export type Rules = Readonly<Pick<TagSettings, (typeof RULE_KEYS)[number]>>;

export const NO_RULES: Rules = {};

/** A tag's traits in the form that the scan needs for each sample. Alike tags share one. */
export interface Behaviour {
  readonly dataType: DataType | undefined;
  readonly source: Source | undefined;
  readonly rules: Rules;
  /** Whether its next state follows from a sample alone, with no filter, limits or counting. */
  readonly isPlain: boolean;
  /** Equal for two tags whose values mean the same, if they also have the same address. */
  readonly signature: string;
}

const behaviours = new WeakMap<TagTraits, Behaviour>();

export function behaviourOf(traits: TagTraits): Behaviour {
  const known = behaviours.get(traits);
  if (known) return known;
  const { description, settings } = traits;
  const source = sourceOf(traits);
  const hasRules = source !== undefined && RULE_KEYS.some((key) => settings[key] !== undefined);
  const behaviour = {
    // A copy of the name from another thread would be slow to compare, which each sample does.
    dataType: DATA_TYPES.find((name) => name === description.dataType),
    source,
    rules: hasRules ? Object.fromEntries(RULE_KEYS.map((key) => [key, settings[key]])) : NO_RULES,
    isPlain: (settings.filter ?? settings.limits ?? settings.rollover) === undefined,
    signature: JSON.stringify([description.dataType, source]),
  };
  behaviours.set(traits, behaviour);
  return behaviour;
}

function sourceOf({ source, settings: { initial, invert = false, scale } }: TagTraits): Source | undefined {
  switch (source) {
    case undefined:
      return undefined;
    case 'device': {
      const scaling = scale && createScaling(scale);
      return { kind: 'device', invert, scale, scaling: typeof scaling === 'object' ? scaling : undefined };
    }
    case 'memory':
      return { kind: 'memory', initial };
    default:
      return PLAIN_SOURCES[source];
  }
}

const PLAIN_SOURCES = {
  formula: { kind: 'formula' },
  generator: { kind: 'generator' },
  summary: { kind: 'summary' },
  service: { kind: 'service' },
} as const;
