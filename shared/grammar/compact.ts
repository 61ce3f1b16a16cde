import type { Expression } from './expression.ts';
import type { PathReference } from './path-reference.ts';

export interface CompactValue {
  readonly kind: 'value';
  readonly of: Expression;
  /** In printf form. */
  readonly format?: string;
}

export interface CompactProportion {
  readonly kind: 'proportion';
  readonly of: Expression;
  readonly min?: Expression;
  readonly max?: Expression;
  readonly from?: string;
  readonly to?: string;
}

export interface CompactEnum {
  readonly kind: 'enum';
  /** A row with no condition is the last one. */
  readonly rows: readonly { readonly when?: Expression; readonly value: string }[];
}

/** A dynamic in the compact notation. The property that it drives is named apart from it. */
export type CompactDynamic = CompactValue | CompactProportion | CompactEnum;

export interface CompactCommand {
  readonly kind: 'set' | 'inc' | 'dec';
  readonly tag: PathReference;
  readonly value: Expression;
}
