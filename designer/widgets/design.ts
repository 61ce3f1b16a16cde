import type { Fields } from '../../shared/bindings/fields.ts';
import type { Markup, PartKind } from '../../shared/bindings/markup.ts';
import type { WidgetKind, Widgets } from '../../shared/bindings/widgets/registry.ts';
import type { DataType } from '../../shared/model/tag.ts';

/** An attribute's label in a form, and what leaving it empty means. */
export type FieldWords = readonly [label: string, empty: string];

/** The attributes that several kinds of markup have. `field-words.ts` has their usual words. */
export type CommonField =
  'of' | 'tag' | 'min' | 'max' | 'label' | 'unit' | 'format' | 'mask' | 'if' | 'confirm';

/** Words for each attribute that has no usual ones, and for any whose usual ones do not fit. */
export type WordsFor<Declared> = Readonly<
  Record<Exclude<keyof Declared, CommonField>, FieldWords> & Partial<Record<keyof Declared, FieldWords>>
>;

/** How the designer offers an element that stands inside a widget. */
export interface PartDesign<Declared = Fields> {
  readonly name: string;
  /** The attributes that a new one starts with. */
  readonly blank: Readonly<Partial<Record<keyof Declared, string>>>;
  readonly words: WordsFor<Declared>;
}

/** The sections of the menu that adds a widget, in their order. */
export const WIDGET_GROUPS = ['showing', 'operating', 'records'] as const;

/** What the designer knows of a widget, in the form that code for all kinds uses. */
export interface AnyWidgetDesign<Widget = object> {
  readonly name: string;
  readonly icon: string;
  /** A few words beside its name in the menu. */
  readonly about: string;
  readonly group: (typeof WIDGET_GROUPS)[number];
  /** The box that a new one gets, in pixels. */
  readonly size: readonly [width: number, height: number];
  readonly words: Readonly<Partial<Record<string, FieldWords>>>;
  readonly parts: Readonly<Record<string, PartDesign>>;
  /** The part that a new one starts with. A tag that is dropped on the widget adds another of these. */
  readonly firstPart?: PartKind;
  /** The attributes that make no sense while another has this value. The form hides and removes them. */
  ruledOutBy?(attribute: string, value: string): readonly string[];
  /** The data type for a tag that this attribute names, where the model lacks that tag. */
  suggestType?(widget: Widget, attribute: string): DataType | undefined;
}

type PartsOf<Kind extends WidgetKind> = Widgets[Kind]['parts'];

/** What the designer knows of one kind of widget. The compiler checks it against that widget's fields and parts. */
export type WidgetDesign<Kind extends WidgetKind> = Omit<
  AnyWidgetDesign<Markup<Kind>>,
  'words' | 'parts' | 'firstPart'
> & {
  readonly words: WordsFor<Widgets[Kind]['fields']>;
  readonly parts: { readonly [Part in keyof PartsOf<Kind>]: PartDesign<PartsOf<Kind>[Part]> };
  readonly firstPart?: keyof PartsOf<Kind>;
};
