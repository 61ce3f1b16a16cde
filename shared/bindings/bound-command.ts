import { printPath } from '../grammar/print-expression.ts';
import { isGood } from '../model/quality.ts';
import { isTrue, type Scalar } from '../model/sample.ts';
import type { Binder } from './bound-expression.ts';
import type { Command, CommandEvent } from './markup.ts';

/** What a command asks for, given the values of the moment. */
export type Intent =
  | { readonly kind: 'write'; readonly path: string; readonly value: Scalar }
  | { readonly kind: 'skipped' }
  | { readonly kind: 'refused'; readonly reason: string };

export interface BoundCommand {
  readonly event: CommandEvent;
  /** The tag that it writes. */
  readonly path?: string;
  readonly confirm?: string;
  prepare(now: number): Intent;
}

export function bindCommand(command: Command, binder: Binder): BoundCommand {
  const path = binder.resolve(command.tag);
  const condition = command.if && binder.expression(command.if);
  const operand = binder.expression(command.value);
  const refuse = (reason: string): Intent => ({ kind: 'refused', reason });
  return {
    event: command.on ?? 'click',
    path,
    confirm: command.confirm,
    prepare(now) {
      const allowed = condition?.(now);
      if (allowed && !isGood(allowed.quality)) return refuse('Its condition rests on a bad value.');
      if (allowed && !isTrue(allowed.value)) return { kind: 'skipped' };
      if (path === undefined)
        return refuse(`The tag ${printPath(command.tag)} cannot be found from this shape.`);
      const { value, quality } = operand(now);
      if (value === null || !isGood(quality)) return refuse(`The value for ${path} rests on a bad value.`);
      return { kind: 'write', path, value };
    },
  };
}
