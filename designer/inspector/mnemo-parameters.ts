import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { SquareFunction } from 'lucide-static';
import { parametersOf, typeOfParameter } from '../../shared/bindings/check-parameters.ts';
import { expectationOf } from '../../shared/bindings/check-members.ts';
import { literal } from '../../shared/bindings/fields.ts';
import { type Instance, partsOf } from '../../shared/bindings/instances.ts';
import type { Markup } from '../../shared/bindings/markup.ts';
import type { ParameterType } from '../../shared/bindings/symbol-markup.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { literalValueOf } from '../../shared/grammar/expression.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { printExpression } from '../../shared/grammar/print-expression.ts';
import { isTrue, type Scalar } from '../../shared/model/sample.ts';
import { giveValue, LABEL, namedMarkupOf, OWN_NAME } from '../edits/parameters.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { readNumber, textField } from '../ui/mnemo-field.ts';
import { checkbox, iconButton, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { faultsOf, partStyles } from './part-forms.ts';

/** Defaults that read the symbol's object, as the form words them. */
const USUAL_WORDS: readonly (readonly [RegExp, string])[] = [
  [/(^|\.)caption$/, 'Its own name'],
  [/(^|\.)unit$/, "The tag's unit"],
];

/** `onColour` reads "On colour". */
function titleOf(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}(?!\p{Lu})/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `undefined` for an expression that is more than a plain value. */
function plainValueOf(source: string): Scalar | undefined {
  try {
    return literal.parse(source);
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** An unlinked clone is a group around its symbol, and shows the same form as before. */
function takerOf(instance: Instance): Instance {
  const [only, ...others] = instance.element.is('g') ? partsOf(instance) : [];
  return only && others.length === 0 && parametersOf(instance).length === 0 ? only : instance;
}

/** The values that a clone gives to its symbol's parameters. */
@customElement('mnemo-parameters')
export class MnemoParameters extends StudioElement {
  static override styles = [
    dense,
    partStyles,
    css`
      .form {
        grid-template-columns: 88px minmax(0, 1fr) auto;
        column-gap: 4px;
      }
      .under {
        grid-column: 2 / -1;
      }
      .wide {
        grid-column: 1 / -1;
      }
      .under:empty {
        display: none;
      }
    `,
  ];

  @property({ attribute: false }) shape!: XmlElement;
  /** The parameters whose field takes an expression, though their value is a plain one. */
  @state() private asExpressions: readonly string[] = [];

  override render(): Rendered {
    const selected = this.studio.stage?.instanceOf(this.shape);
    // Inside a symbol the parameters are declared, and its clones give the values.
    const instance = selected && selected.parent?.original !== selected ? takerOf(selected) : undefined;
    const parameters = instance ? parametersOf(instance) : [];
    if (!instance || parameters.length === 0) return nothing;
    return html`<section aria-label="Parameters">
      <h3>Parameters</h3>
      <div class="form">${parameters.map((parameter) => this.renderRow(parameter, instance))}</div>
    </section>`;
  }

  private renderRow(parameter: Markup<'param'>, instance: Instance): TemplateResult {
    const { name, about, default: usual } = parameter;
    const title = titleOf(name);
    const given = namedMarkupOf(instance.element, 'with', name);
    const source = given?.attributes.value;
    const set = (value: string | undefined): unknown =>
      this.studio.editor?.edit(`Set ${title.toLowerCase()}`, () => giveValue(instance.element, name, value));

    const canShowName = name === LABEL && !usual && (expectationOf(instance) ?? instance.scope.path);
    const showsName = Boolean(canShowName) && source === OWN_NAME;
    const plain = source === undefined || showsName ? undefined : plainValueOf(source);
    const needsExpression = source !== undefined && !showsName && plain === undefined;
    const isExpression = needsExpression || this.asExpressions.includes(name);
    const toggle = (): void => {
      this.asExpressions = isExpression
        ? this.asExpressions.filter((each) => each !== name)
        : [...this.asExpressions, name];
      if (needsExpression) set(undefined);
    };

    const usualSource = usual ? printExpression(usual) : '';
    const inherited = showsName ? OWN_NAME : usualSource;
    const placeholder =
      USUAL_WORDS.find(([pattern]) => pattern.test(inherited))?.[1] ??
      (String(literalValueOf(usual) ?? inherited) || 'None');
    const field = isExpression
      ? expressionField(title, source, instance.scope, (text) => set(text || undefined), {
          placeholder: usualSource,
        })
      : plainField(
          typeOfParameter(parameter),
          title,
          { plain, usual: literalValueOf(usual), placeholder },
          (value) => set(value === undefined ? undefined : literal.print(value)),
        );
    return html`<span class="clip" data-tip=${about ?? title}>${title}</span
      >${isExpression ? html`<span></span>` : field}
      ${iconButton(`${title} as an expression`, SquareFunction, toggle, { isPressed: isExpression })}
      ${isExpression ? html`<div class="wide">${field}</div>` : nothing}
      ${canShowName ? html`<div class="under">${checkbox('Show its own name', showsName, (shows) => set(shows ? OWN_NAME : undefined))}</div>` : nothing}
      ${given ? html`<div class="under">${faultsOf({ studio: this.studio, scope: instance.scope }, given)}</div>` : nothing}`;
  }
}

interface Shown {
  readonly plain: Scalar | undefined;
  readonly usual: Scalar | undefined;
  readonly placeholder: string;
}

/** A field for a value as it is typed or picked, with no quotes. An emptied one goes back to the default. */
function plainField(
  type: ParameterType,
  title: string,
  { plain, usual, placeholder }: Shown,
  set: (value: Scalar | undefined) => unknown,
): TemplateResult {
  const text = plain?.toString();
  const setText = (typed: string): unknown => set(typed === '' ? undefined : typed);
  switch (type) {
    case 'flag':
      return checkbox(title, isTrue(plain ?? usual ?? false), (isOn) =>
        set(isOn === usual ? undefined : isOn),
      );
    case 'colour':
      return colourField(
        title,
        text ?? usual?.toString(),
        (colour) => setText(colour === usual ? '' : colour),
        placeholder,
      );
    case 'number':
      // What is no number is kept as text, which the check then names.
      return textField(
        title,
        text,
        (typed) => set(typed.trim() === '' ? undefined : (readNumber(typed) ?? typed)),
        placeholder,
      );
    case 'text':
      return textField(title, text, setText, placeholder);
  }
}
