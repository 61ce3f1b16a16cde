import type { CompactCommand, CompactDynamic } from './compact.ts';
import type { Expression } from './expression.ts';
import { printExpression, printPath } from './print-expression.ts';
import { quote } from './tokens.ts';

export function printCompactDynamic(dynamic: CompactDynamic): string {
  return `${dynamic.kind}{${clausesOf(dynamic).join('; ')};}`;
}

export function printCompactCommand({ kind, tag, value }: CompactCommand): string {
  return `${kind}{${printPath(tag, 'compact')}::${printOperand(value)}}`;
}

function clausesOf(dynamic: CompactDynamic): string[] {
  switch (dynamic.kind) {
    case 'value':
      return [`${printOperand(dynamic.of)}::${printFormat(dynamic.format)}`];
    case 'proportion':
      return [
        clause(dynamic.from, dynamic.min),
        clause(dynamic.to, dynamic.max),
        clause(undefined, dynamic.of),
      ];
    case 'enum':
      return dynamic.rows.map(({ when, value }) =>
        when ? clause(value, when) : `::${printConstant(value)}`,
      );
  }
}

function clause(constant: string | undefined, expression: Expression | undefined): string {
  return `${constant === undefined ? '' : printConstant(constant)}::${expression ? printOperand(expression) : ''}`;
}

function printOperand(expression: Expression): string {
  return printExpression(expression, 'compact');
}

function printConstant(text: string): string {
  const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
  return isNumber || text === 'true' || text === 'false' ? text : quote(text, '"');
}

function printFormat(format: string | undefined): string {
  if (format === undefined) return '';
  const [, digits = '', letter] = /^%(?:\.(\d{1,2}))?([feEgG])$/.exec(format) ?? [];
  return letter ? letter + digits : quote(format, '"');
}
