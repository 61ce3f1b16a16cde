import { isTrue, LONGEST_TEXT, toNumber, toText, type Scalar } from '../model/sample.ts';

type Apply = (left: Scalar, right: Scalar) => Scalar;

function arithmetic(apply: (left: number, right: number) => number): Apply {
  return (left, right) => apply(toNumber(left), toNumber(right));
}

/** JavaScript's bit operators wrap at 31 bits and a sign, which would spoil a `dword`. */
function bitwise(apply: (left: bigint, right: bigint) => bigint | undefined): Apply {
  return arithmetic((left, right) => {
    if (!Number.isFinite(left) || !Number.isFinite(right)) return NaN;
    const result = Number(apply(BigInt(Math.trunc(left)), BigInt(Math.trunc(right))));
    return Number.isSafeInteger(result) ? result : NaN;
  });
}

function shift(apply: (left: bigint, right: bigint) => bigint): Apply {
  return bitwise((left, right) => (right >= 0n && right < 64n ? apply(left, right) : undefined));
}

function comparison(
  holds: <Operand extends number | string>(left: Operand, right: Operand) => boolean,
): Apply {
  return (left, right) =>
    typeof left === 'string' && typeof right === 'string'
      ? holds(left, right)
      : holds(toNumber(left), toNumber(right));
}

function add(left: Scalar, right: Scalar): Scalar {
  if (typeof left !== 'string' && typeof right !== 'string') return Number(left) + Number(right);
  const text = toText(left) + toText(right);
  return text.length > LONGEST_TEXT ? NaN : text;
}

/** Precedence is C's: a higher number binds tighter. */
export const BINARY_OPERATORS = {
  '||': { precedence: 1, apply: (a, b) => isTrue(a) || isTrue(b) },
  '&&': { precedence: 2, apply: (a, b) => isTrue(a) && isTrue(b) },
  '|': { precedence: 3, apply: bitwise((a, b) => a | b) },
  '^': { precedence: 4, apply: bitwise((a, b) => a ^ b) },
  '&': { precedence: 5, apply: bitwise((a, b) => a & b) },
  '==': { precedence: 6, apply: comparison((a, b) => a === b) },
  '!=': { precedence: 6, apply: comparison((a, b) => a !== b) },
  '<': { precedence: 7, apply: comparison((a, b) => a < b) },
  '<=': { precedence: 7, apply: comparison((a, b) => a <= b) },
  '>': { precedence: 7, apply: comparison((a, b) => a > b) },
  '>=': { precedence: 7, apply: comparison((a, b) => a >= b) },
  '<<': { precedence: 8, apply: shift((a, b) => a << b) },
  '>>': { precedence: 8, apply: shift((a, b) => a >> b) },
  '+': { precedence: 9, apply: add },
  '-': { precedence: 9, apply: arithmetic((a, b) => a - b) },
  '*': { precedence: 10, apply: arithmetic((a, b) => a * b) },
  '/': { precedence: 10, apply: arithmetic((a, b) => a / b) },
  '%': { precedence: 10, apply: arithmetic((a, b) => a % b) },
} as const satisfies Record<string, { precedence: number; apply: Apply }>;

export const UNARY_PRECEDENCE = 11;

export const UNARY_OPERATORS = {
  '!': (operand) => !isTrue(operand),
  '-': (operand) => 0 - toNumber(operand),
  '+': toNumber,
  '~': (operand) => -Math.trunc(toNumber(operand)) - 1,
} as const satisfies Record<string, (operand: Scalar) => Scalar>;

export type BinaryOperator = keyof typeof BINARY_OPERATORS;
export type UnaryOperator = keyof typeof UNARY_OPERATORS;

export function isBinaryOperator(sign: string): sign is BinaryOperator {
  return Object.hasOwn(BINARY_OPERATORS, sign);
}

export function isUnaryOperator(sign: string): sign is UnaryOperator {
  return Object.hasOwn(UNARY_OPERATORS, sign);
}
