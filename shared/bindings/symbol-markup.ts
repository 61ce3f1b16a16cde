import { choice, expression, flag, positive, required, text, variableName } from './fields.ts';

export const PARAMETER_TYPES = ['text', 'number', 'flag', 'colour'] as const;
export type ParameterType = (typeof PARAMETER_TYPES)[number];

/** The markup by which a symbol adapts to each of its clones. */
export const SYMBOL_MARKUP = {
  param: {
    name: required(variableName),
    default: expression,
    /** It only chooses the control in the designer's form. */
    type: choice('type', PARAMETER_TYPES),
    about: text,
  },
  with: { name: required(variableName), value: required(expression) },
  adapt: {
    words: choice('value', ['upright', 'turning']),
    stretch: flag,
    /** How much of each end keeps its size when the symbol is stretched. */
    left: positive,
    right: positive,
    top: positive,
    bottom: positive,
  },
  upright: {},
};
