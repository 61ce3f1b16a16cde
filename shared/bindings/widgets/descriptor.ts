import type { Expression } from '../../grammar/expression.ts';
import type { Scalar } from '../../model/sample.ts';
import type { TagDescription } from '../../model/tag.ts';
import type { Binder } from '../bound-expression.ts';
import type { Fields, FieldValues } from '../fields.ts';
import type { BoundCommand } from '../intents.ts';
import type { Fault } from '../markup-error.ts';
import type { Moment } from '../moment.ts';

/** What a widget tells the shape that it stands on. */
export interface WidgetStatus {
  /** Whether something in the view rests on a value that is not good. */
  bad: boolean;
}

/** Gives a widget's view or one part of it, and marks the status if that rests on a bad value. */
export type Look<Value> = (moment: Moment, status: WidgetStatus) => Value;

/** A widget tied to its tags. It knows nothing of how it is drawn. */
export interface BoundWidget<View> {
  readonly look: Look<View>;
  /** The command for a value that the operator has chosen in it. A switch takes true or false. */
  readonly commandFor?: (value: Scalar) => BoundCommand;
  /** Whether its condition holds. Unlike a drawn button, a widget can show that it does not. */
  readonly isEnabled?: (now: number) => boolean;
}

/** The attributes of each element that may stand inside a widget, by that element's name. */
export type PartFields = Readonly<Record<string, Fields>>;

type PartOf<Parts extends PartFields> = {
  [Kind in keyof Parts]: { readonly kind: Kind } & FieldValues<Parts[Kind]>;
}[keyof Parts];

/** The elements inside a widget, as the reader gives them. A widget that takes none has no `parts`. */
export type PartsIn<Parts extends PartFields> = [keyof Parts] extends [never]
  ? unknown
  : { readonly parts: readonly PartOf<Parts>[] };

/** What one kind of widget does with its markup. */
export interface WidgetBehaviour<Markup, View> {
  /** What is wrong with a widget whose attributes can each be read. */
  faultIn?(widget: Markup): Fault | undefined;
  /** Why the widget cannot write the tag that it names, though that tag is writable. */
  faultInWriting?(widget: Markup, tag: TagDescription): string | undefined;
  /** What it reads besides the paths that are written in it, by the attribute at which to report a mistake. */
  impliedReads?(widget: Markup): Readonly<Record<string, readonly Expression[]>>;
  bind(widget: Markup, binder: Binder): BoundWidget<View>;
}

/** All that the reader, the writer, the checker and a running screen know of one kind of widget. */
export interface WidgetDescriptor<Own extends Fields, Parts extends PartFields, View> extends WidgetBehaviour<
  FieldValues<Own> & PartsIn<Parts>,
  View
> {
  readonly fields: Own;
  readonly parts: Parts;
}

/** Infers a widget's markup from its fields, and its view from `bind`. */
export function defineWidget<Own extends Fields, Parts extends PartFields, View extends object>(
  descriptor: WidgetDescriptor<Own, Parts, View>,
): WidgetDescriptor<Own, Parts, View> {
  return descriptor;
}
