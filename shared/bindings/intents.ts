import type { Expression } from '../grammar/expression.ts';
import type { Order } from '../model/orders.ts';
import { isGood } from '../model/quality.ts';
import { isTrue, type Scalar } from '../model/sample.ts';
import type { Opening } from '../navigation/place.ts';
import type { Binder } from './bound-expression.ts';
import type { CommandEvent } from './command-events.ts';

/** A refusal is given as its cause, so that the viewer can word it in the operator's language. */
export interface Refused {
  readonly kind: 'refused';
  readonly cause: 'bad-condition' | 'bad-value' | 'unknown-path' | 'mistake';
  /** The path, or the mistake in the markup. */
  readonly subject: string;
}

/** What a command asks for, given the values of the moment. */
export type Intent =
  | Order
  | { readonly kind: 'hold'; readonly path: string }
  | { readonly kind: 'enter'; readonly path: string }
  | ({ readonly kind: 'open' } & Opening)
  | { readonly kind: 'press'; readonly group: string; readonly state: number }
  | { readonly kind: 'skipped' }
  | Refused;

export interface BoundCommand {
  readonly event: CommandEvent;
  /** The tag that it acts on. One that has none only navigates. */
  readonly path?: string;
  readonly navigates?: boolean;
  /** Whether it is meant to be clicked in quick succession. Any other runs once for a double click. */
  readonly isStep?: boolean;
  readonly confirm?: string;
  prepare(now: number): Intent;
}

export function refuse(cause: Refused['cause'], subject = ''): Refused {
  return { kind: 'refused', cause, subject };
}

/** Gives what stands in a command's way, or `undefined` while its condition holds. */
export function bindCondition(
  condition: Expression | undefined,
  binder: Binder,
): (now: number) => Intent | undefined {
  const bound = condition && binder.expression(condition);
  return (now) => {
    const allowed = bound?.(now);
    if (allowed && !isGood(allowed.quality)) return refuse('bad-condition');
    return allowed && !isTrue(allowed.value) ? { kind: 'skipped' } : undefined;
  };
}

/** Gives an intent that needs a value, or a refusal while that value is bad. */
export function bindOperand(
  operand: Expression,
  binder: Binder,
  path: string,
  intend: (value: Scalar) => Intent,
): BoundCommand['prepare'] {
  const bound = binder.expression(operand);
  return (now) => {
    const { value, quality } = bound(now);
    return value === null || !isGood(quality) ? refuse('bad-value', path) : intend(value);
  };
}
