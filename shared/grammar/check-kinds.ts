import type { Attribute } from '../model/attributes.ts';
import type { DataType } from '../model/tag.ts';
import { declarationOf, type Expression } from './expression.ts';
import type { ValueKind } from './functions.ts';
import { GrammarError } from './grammar-error.ts';
import type { PathReference } from './path-reference.ts';
import { printExpression } from './print-expression.ts';

const TEXT_ATTRIBUTES: readonly Attribute[] = ['label', 'caption', 'unit', 'name', 'path'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

export function kindOfReading(dataType: DataType | undefined, attribute: Attribute = 'value'): ValueKind {
  const isOwnValue = attribute === 'value' || attribute === 'raw';
  return (isOwnValue ? dataType === 'string' : TEXT_ATTRIBUTES.includes(attribute)) ? 'text' : 'number';
}

/** Finds text where a number belongs, and the reverse. It throws `GrammarError`. */
export class KindChecker {
  /** Where in the source the expressions that are being checked stand. */
  offset = 0;
  readonly #kindOfPath: (path: PathReference) => ValueKind | undefined;

  /** A path whose kind is `undefined` is accepted anywhere. */
  constructor(kindOfPath: (path: PathReference) => ValueKind | undefined) {
    this.#kindOfPath = kindOfPath;
  }

  /** `taker` is what wants it, such as a tag or an operator. */
  expect(node: Expression, wanted: ValueKind | undefined, taker: string): ValueKind | undefined {
    const kind = this.kindOf(node);
    if (!wanted || !kind || kind === wanted) return kind;
    const [takes, is, remedy] =
      wanted === 'text' ? ['text', 'a number', 'string'] : ['a number or a flag', 'text', 'float'];
    throw new GrammarError(
      `${taker} takes ${takes}, but ${printExpression(node)} is ${is}; convert it with ${remedy}()`,
      this.offset,
    );
  }

  kindOf(node: Expression): ValueKind | undefined {
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string' ? 'text' : 'number';
      case 'path':
        return this.#kindOfPath(node.path);
      case 'unary':
        this.expect(node.operand, 'number', `"${node.operator}"`);
        return 'number';
      case 'binary':
        return this.#kindOfBinary(node);
      case 'conditional': {
        this.expect(node.condition, 'number', 'a condition');
        const first = this.kindOf(node.whenTrue);
        return this.expect(node.whenFalse, first, 'this "?:"') ?? first;
      }
      case 'call': {
        const { takes = [], gives } = declarationOf(node);
        const kinds = node.args.map((argument, index) =>
          this.expect(argument, takes[Math.min(index, takes.length - 1)], node.name),
        );
        return gives ?? kinds[0];
      }
    }
  }

  #kindOfBinary({ operator, left, right }: Extract<Expression, { kind: 'binary' }>): ValueKind | undefined {
    if (operator === '+') {
      const kinds = [this.kindOf(left), this.kindOf(right)];
      return kinds.includes('text') ? 'text' : kinds.includes(undefined) ? undefined : 'number';
    }
    if (COMPARISONS.includes(operator))
      this.expect(right, this.kindOf(left), `a comparison with ${printExpression(left)}`);
    else for (const operand of [left, right]) this.expect(operand, 'number', `"${operator}"`);
    return 'number';
  }
}
