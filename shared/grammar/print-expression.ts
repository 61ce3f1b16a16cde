import type { Expression } from './expression.ts';
import { BINARY_OPERATORS, UNARY_PRECEDENCE } from './operators.ts';
import type { Dialect } from './parse-expression.ts';
import { partsBeforeAttribute, type PathReference } from './path-reference.ts';
import { isPlainName, quote } from './tokens.ts';

export function printPath(path: PathReference, dialect: Dialect = 'plain'): string {
  const parts = partsBeforeAttribute(path);
  if (parts.length === 0) return path.attribute;
  if (dialect === 'compact') return printCompactPath(path, parts.join('.'));

  const { anchor, names, attribute } = path;
  const isPlain =
    names.every(isPlainName) &&
    (anchor.kind !== 'variable' || isPlainName(anchor.name)) &&
    parts[0] !== 'true' &&
    parts[0] !== 'false';
  const text = isPlain ? parts.join('.') : `$${quote(parts.join('.'), '"')}`;
  return attribute === 'value' ? text : `${text}.${attribute}`;
}

function printCompactPath({ anchor, names, attribute }: PathReference, text: string): string {
  if (anchor.kind !== 'variable') return `${quote(text, "'")}.'${attribute}'`;
  const variable = `''.${quote(text.slice(1), "'")}`;
  return names.length === 0 && attribute === 'value' ? variable : `${variable}.'${attribute}'`;
}

/** Prints with the fewest brackets that parse back to the same tree. */
export function printExpression(expression: Expression, dialect: Dialect = 'plain'): string {
  const print = (node: Expression, leastPrecedence: number): string => {
    const bracket = (text: string, precedence: number): string =>
      precedence < leastPrecedence ? `(${text})` : text;
    switch (node.kind) {
      case 'literal':
        // Single quotes need no escaping in an XML attribute; in the compact notation they suggest a path.
        return typeof node.value === 'string'
          ? quote(node.value, dialect === 'plain' ? "'" : '"')
          : String(node.value);
      case 'path':
        return printPath(node.path, dialect);
      case 'unary':
        return node.operator + print(node.operand, UNARY_PRECEDENCE);
      case 'binary': {
        const { precedence } = BINARY_OPERATORS[node.operator];
        const text = `${print(node.left, precedence)} ${node.operator} ${print(node.right, precedence + 1)}`;
        return bracket(text, precedence);
      }
      case 'conditional':
        return bracket(
          `${print(node.condition, 1)} ? ${print(node.whenTrue, 0)} : ${print(node.whenFalse, 0)}`,
          0,
        );
      case 'call':
        return `${node.name}(${node.args.map((argument) => print(argument, 0)).join(', ')})`;
    }
  };
  return print(expression, 0);
}
