import type { Scalar } from '../model/sample.ts';
import { functionNamed, type FunctionDeclaration } from './functions.ts';
import type { BinaryOperator, UnaryOperator } from './operators.ts';
import type { PathReference } from './path-reference.ts';

export type Expression =
  | { readonly kind: 'literal'; readonly value: Scalar }
  | { readonly kind: 'path'; readonly path: PathReference }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly condition: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly args: readonly Expression[];
      /** Present where the function is not one of the standard ones. */
      readonly extra?: FunctionDeclaration;
    };

export function declarationOf({ name, extra }: Extract<Expression, { kind: 'call' }>): FunctionDeclaration {
  const declaration = extra ?? functionNamed(name);
  if (!declaration) throw new Error(`The parser let the unknown function "${name}" through.`);
  return declaration;
}

/** Whether it is nothing but a tag's value, which alone has that tag's scale and unit. */
export function isTagValue(expression: Expression): expression is Extract<Expression, { kind: 'path' }> {
  return expression.kind === 'path' && expression.path.attribute === 'value';
}

/** The value of an expression that is nothing but a literal. */
export function literalValueOf(expression: Expression | undefined): Scalar | undefined {
  return expression?.kind === 'literal' ? expression.value : undefined;
}
