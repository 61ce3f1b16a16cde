import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import { compileExpression } from '../grammar/compile-expression.ts';
import { literalValueOf } from '../grammar/expression.ts';
import { suggestName } from '../model/nearest-name.ts';
import type { Scalar } from '../model/sample.ts';
import type { Instance } from './instances.ts';
import type { Markup } from './markup.ts';
import { PROPERTIES } from './properties.ts';
import { markupOfKind } from './shape-markup.ts';
import type { ParameterType } from './symbol-markup.ts';

const TAKES = {
  text: PROPERTIES.text.takes,
  number: PROPERTIES.x.takes,
  flag: PROPERTIES.visible.takes,
  colour: PROPERTIES.fill.takes,
};

/** The parameters that a shape declares, and those of its original. */
export function parametersOf({ entries, original }: Instance): Markup<'param'>[] {
  return [...markupOfKind(entries, 'param'), ...(original ? parametersOf(original) : [])];
}

/** A parameter that names no type has that of its default. */
export function typeOfParameter(parameter: Markup<'param'>): ParameterType {
  const usual = literalValueOf(parameter.default);
  if (parameter.type) return parameter.type;
  if (typeof usual === 'boolean') return 'flag';
  if (typeof usual === 'number') return 'number';
  return /^(#|var\()/.test(usual ?? '') ? 'colour' : 'text';
}

/** Checks the values that a shape gives to parameters, and the defaults of those that it declares. */
export function checkParameters(instance: Instance): Finding[] {
  return instance.entries.flatMap(({ element, markup }): Finding[] => {
    const fault =
      markup?.kind === 'with'
        ? faultInWith(markup, instance)
        : markup?.kind === 'param' && faultInDefault(markup, instance);
    return fault ? [{ severity: 'error', element, offset: 0, ...fault }] : [];
  });
}

type Fault = Pick<Finding, 'message' | 'attribute'> | undefined;

function faultInWith({ name, value }: Markup<'with'>, instance: Instance): Fault {
  // A missing original is reported by itself, and one in a library comes with the next sync.
  if (instance.element.is('use') && !instance.original) return undefined;
  const parameters = parametersOf(instance);
  const parameter = parameters.find((each) => each.name === name);
  if (parameter) {
    const message = faultInLiteral(parameter, literalValueOf(value));
    return message === undefined ? undefined : { message, attribute: 'value' };
  }
  const shape = describeElement(instance.element);
  const names = parameters.map((each) => each.name);
  const message =
    names.length > 0
      ? `the symbol of ${shape} has no parameter "${name}"${suggestName(name, names)}`
      : `${shape} has no parameters; put m:with on a clone whose symbol declares "${name}" with m:param`;
  return { message, attribute: 'name' };
}

/** Only a declared type is held against a value. A default such as 'auto' may stand outside it. */
function faultInLiteral(
  { name, type, default: usual }: Markup<'param'>,
  value: Scalar | undefined,
): string | undefined {
  if (!type || value === undefined || value === literalValueOf(usual)) return undefined;
  const { accept, expected } = TAKES[type];
  return accept(value) === undefined ? `${name} takes ${expected}, not "${value}"` : undefined;
}

function faultInDefault(parameter: Markup<'param'>, { entries, outerScope }: Instance): Fault {
  const declared = markupOfKind(entries, 'param');
  const later = declared.slice(declared.indexOf(parameter)).map(({ name }) => name);
  const early = (parameter.default ? compileExpression(parameter.default).references : [])
    .flatMap(({ anchor }) => (anchor.kind === 'variable' ? [anchor.name] : []))
    .find((name) => later.includes(name) && !outerScope.variables.has(name));
  if (early === undefined) return undefined;
  return {
    message: `a default can read only the parameters above it, and $${early} is not one`,
    attribute: 'default',
  };
}
