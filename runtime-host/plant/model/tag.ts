import type { DriverName } from '../../../shared/drivers/schemas.ts';
import type { ScaleSettings, TagSettings } from '../../../shared/model/project-schema.ts';
import { NEVER_READ, type Sample, type Scalar } from '../../../shared/model/sample.ts';
import type { AlarmMarks, DataType, TagDescription, TagState, TagView } from '../../../shared/model/tag.ts';
import type { DevicePoint } from '../../drivers/driver.ts';
import type { Alarm } from '../alarms/alarm.ts';
import type { Tally } from '../alarms/tally.ts';
import type { CounterState } from '../scan/counter.ts';
import type { Generator } from './generators.ts';
import type { Scaling } from './scaling.ts';

export interface DeviceSource {
  readonly kind: 'device';
  readonly driver?: DriverName;
  readonly point: DevicePoint;
  readonly invert: boolean;
  readonly scale: ScaleSettings | undefined;
  readonly scaling: Scaling | undefined;
}

/** It is filled in once every tag exists. */
export interface FormulaSource {
  readonly kind: 'formula';
  evaluate: (now: number) => Sample;
  usesClock: boolean;
  /** Above that of every formula that it reads. */
  level: number;
  isDue: boolean;
}

/** Where a tag's value comes from. */
export type Source =
  | DeviceSource
  | FormulaSource
  | { readonly kind: 'generator'; readonly generate: Generator }
  | { readonly kind: 'memory'; readonly initial: Scalar | undefined }
  | { readonly kind: 'summary' }
  /** One of the host's own diagnostics. */
  | { readonly kind: 'service' };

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

/** What conditioning carries from one sample to the next. */
export interface Past {
  /** The filter's last result, before it was fitted to the tag's type. */
  filtered?: number;
  ignoredSpike?: boolean;
  interval?: number;
  lastGood?: number;
  counter?: CounterState;
}

export class Tag implements TagView {
  description: TagDescription;
  /** Absent on a folder, an object or a link. */
  readonly source: Source | undefined;
  readonly rules: Rules;
  /** As in its description. Each sample needs it, and one object less to fetch shows in a large scan. */
  readonly dataType: DataType | undefined;
  /** Only the scan changes it. */
  state: TagState = NEVER_READ;
  /** Whether it has a change that has yet to be published. */
  isChanged = false;
  /** While it is forced, the state that it would have had. */
  unforced: TagState | undefined;
  past: Past | undefined;
  memberNames: readonly string[] | undefined;
  /** The formula tags that read it. */
  dependents: Tag[] | undefined;
  /** The alarms whose conditions read it. */
  readingAlarms: Alarm[] | undefined;
  /** Present where it, or a tag below it, has alarms. */
  tally: Tally | undefined;
  /** What those last came to. Every state that it takes carries them on. */
  marks: AlarmMarks | undefined;
  /** Whether logic reads its `delta`. */
  tracksDelta = false;
  /** Whether a procedure waits for samples that change nothing but the time, or not even that. */
  tracksSamples = false;

  constructor(description: TagDescription, source?: Source, rules = NO_RULES) {
    this.description = description;
    this.source = source;
    this.rules = rules;
    this.dataType = description.dataType;
  }

  get path(): string {
    return this.description.path;
  }
}
