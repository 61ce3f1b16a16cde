import type { Input, Program } from '../../shared/grammar/compile-expression.ts';
import type { ScaleSettings } from '../../shared/model/project-schema.ts';
import { NEVER_READ, type Scalar } from '../../shared/model/sample.ts';
import type { TagDescription, TagState, TagView } from '../../shared/model/tag.ts';
import type { Point } from '../drivers/driver.ts';
import type { Generator } from './generators.ts';
import type { Scaling } from './scaling.ts';

export interface DeviceSource {
  readonly kind: 'device';
  readonly point: Point;
  readonly invert: boolean;
  readonly scale: ScaleSettings | undefined;
  readonly scaling: Scaling | undefined;
}

export interface FormulaSource {
  readonly kind: 'formula';
  readonly program: Program;
  inputs: readonly Input[];
  /** Above that of every formula that it reads. */
  level: number;
}

/** Where a tag's value comes from. */
export type Source =
  | DeviceSource
  | FormulaSource
  | { readonly kind: 'generator'; readonly generate: Generator }
  | { readonly kind: 'memory'; readonly initial: Scalar | undefined };

export class Tag implements TagView {
  readonly description: TagDescription;
  /** Absent on a folder or an object. */
  readonly source: Source | undefined;
  readonly pulse: number | undefined;
  /** Only the scan changes it. */
  state: TagState = NEVER_READ;
  memberNames: readonly string[] | undefined;
  /** The formula tags that read it. */
  dependents: Tag[] | undefined;

  constructor(description: TagDescription, source?: Source, pulse?: number) {
    this.description = description;
    this.source = source;
    this.pulse = pulse;
  }

  get path(): string {
    return this.description.path;
  }
}
