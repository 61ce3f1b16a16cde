import type { Expression } from '../../grammar/expression.ts';
import type { PathReference } from '../../grammar/path-reference.ts';
import { printPath } from '../../grammar/print-expression.ts';
import { type Scalar, toNumber } from '../../model/sample.ts';
import type { TagDescription } from '../../model/tag.ts';
import type { Binder } from '../bound-expression.ts';
import type { FieldValues } from '../fields.ts';
import type { Ends } from '../implied-scale.ts';
import { bindCondition, type Intent, refuse } from '../intents.ts';
import type { GUARD_FIELDS } from './common-fields.ts';
import type { BoundWidget, Look } from './descriptor.ts';
import { bindReading, type Wording } from './readings.ts';
import type { Reading } from './views.ts';

type InputMarkup = FieldValues<typeof GUARD_FIELDS> & Wording & Ends & { readonly tag: PathReference };

/** The tag that a widget writes. */
export interface InputTarget {
  readonly path: string;
  readonly of: Expression;
  readonly reading: Look<Reading>;
  readonly describe: () => TagDescription | undefined;
}

export interface InputBehaviour<View> {
  readonly look: Look<View>;
  /** What the operator's choice asks for. Without this, the chosen value is written as it is. */
  readonly intend?: (value: Scalar, now: number) => Intent;
}

/** Binds a widget that writes its tag. It shows the tag, never what was asked for. */
export function bindInput<View>(
  widget: InputMarkup,
  binder: Binder,
  bindBehaviour: (target: InputTarget) => InputBehaviour<View>,
): BoundWidget<View> {
  const path = binder.resolve(widget.tag);
  const of: Expression = { kind: 'path', path: widget.tag };
  const tagOf = binder.watch(path);
  const reading = bindReading(of, widget, binder);
  const target = { path: path ?? '', of, reading, describe: () => tagOf()?.description };
  const { look, intend = (value: Scalar): Intent => ({ kind: 'write', path: target.path, value }) } =
    bindBehaviour(target);
  const obstacle = bindCondition(widget.if, binder);
  return {
    look,
    isEnabled: (now) => !obstacle(now),
    commandFor: (value) => ({
      event: 'click',
      path,
      confirm: widget.confirm,
      prepare: (now) =>
        obstacle(now) ??
        (path === undefined ? refuse('unknown-path', printPath(widget.tag)) : intend(value, now)),
    }),
  };
}

/** Whether a tag's value is the one that markup names, whatever its data type. */
export function isSameValue(value: Scalar | null, other: Scalar | null): boolean {
  if (value === null || other === null) return false;
  return typeof value === 'string' ? value === String(other) : toNumber(value) === toNumber(other);
}
