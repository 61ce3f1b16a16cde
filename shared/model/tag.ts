import type { Sample, Scalar } from './sample.ts';

export const DATA_TYPES = ['bool', 'int', 'word', 'dword', 'float', 'double', 'string', 'datetime'] as const;
export type DataType = (typeof DATA_TYPES)[number];

export function isDataType(name: string): name is DataType {
  return (DATA_TYPES as readonly string[]).includes(name);
}

export type LimitName = `${'low' | 'high'}${'Warning' | 'Alarm' | 'Limit'}`;
export type Limits = Readonly<Partial<Record<LimitName | 'hysteresis', number>>>;

/** What the project says about a tag. It changes only when the project does. */
export interface TagDescription {
  readonly path: string;
  /** Absent on a folder or an object, which has members but no value. */
  readonly dataType?: DataType;
  /** Its named type and those that it extends, the nearest first. */
  readonly types?: readonly string[];
  /** For an element of an array, the array's name. */
  readonly array?: string;
  readonly caption?: string;
  readonly unit?: string;
  readonly minScale?: number;
  readonly maxScale?: number;
  readonly labels?: Readonly<Record<string, string>>;
  readonly initial?: Scalar;
  readonly limits?: Limits;
  /** True for a `collect`. */
  readonly isList?: boolean;
  /** True for a counter, whose `delta` screens can read. */
  readonly isCounter?: boolean;
  readonly isArchived?: boolean;
  /** The path of the tag that it is an alias of. */
  readonly link?: string;
  /** The role that may write the tag. Absent when no client may. */
  readonly writeRole?: string;
  /** Set where the designer emulates a tag that the model lacks. */
  readonly isAssumed?: boolean;
}

export function isOfType(
  { dataType, types }: Pick<TagDescription, 'dataType' | 'types'>,
  type: string,
): boolean {
  return dataType === type || types?.includes(type) === true;
}

/** What the alarms of a tag, and of all below it, come to. */
export interface AlarmMarks {
  /** Whether one waits to be acknowledged. */
  readonly attention: boolean;
  /** Whether the condition of one holds. */
  readonly alarm: boolean;
  /** The worst severity among those that the operator has to see, which leaves out the shelved; 0 with none. */
  readonly alarmSeverity: number;
}

export const NO_MARKS: AlarmMarks = { attention: false, alarm: false, alarmSeverity: 0 };

/** What the running plant says about a tag. */
export interface TagState extends Sample, Partial<AlarmMarks> {
  /** The device's value before scaling, where the tag is scaled. */
  readonly raw?: Scalar;
  /** Which limit a good value is past. Absent for 0. */
  readonly interval?: number;
  /** By how much the last change moved it. Absent where nothing reads it. */
  readonly delta?: number;
}

export interface TagView {
  readonly description: TagDescription;
  readonly state: TagState;
}
