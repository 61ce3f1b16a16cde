import { suggestName } from '../model/nearest-name.ts';
import type { Expression } from './expression.ts';
import { functionNamed, FUNCTIONS, type ExtraFunctions } from './functions.ts';
import { GrammarError } from './grammar-error.ts';
import { parseFormat } from './number-format.ts';
import { BINARY_OPERATORS, isBinaryOperator, isUnaryOperator } from './operators.ts';
import { referenceFromParts, type PathReference } from './path-reference.ts';
import { TokenStream } from './token-stream.ts';
import type { Token } from './tokens.ts';

const DEEPEST_NESTING = 100;
const PATH_STARTS: readonly Token['kind'][] = ['name', 'quoted-path', 'variable', 'anchor'];

/** In the compact notation, strings joined by dots are a path: `'L101'.'value'`. */
export type Dialect = 'plain' | 'compact';

/** They are kept beside the syntax trees, so that two trees that mean the same are equal. */
const offsets = new WeakMap<PathReference, number>();

/** Where a path starts in the text that it was parsed from. */
export function offsetOfPath(reference: PathReference): number | undefined {
  return offsets.get(reference);
}

export function parseExpression(source: string, extras?: ExtraFunctions): Expression {
  const tokens = new TokenStream(source);
  const expression = new ExpressionParser(tokens, 'plain', extras).expression();
  tokens.expectEnd('an operator');
  return expression;
}

export function parsePath(source: string): PathReference {
  const tokens = new TokenStream(source);
  const path = new ExpressionParser(tokens, 'plain').path();
  tokens.expectEnd('only a path (quote one with spaces or signs: $"Level 1")');
  return path;
}

export class ExpressionParser {
  readonly #tokens: TokenStream;
  readonly #dialect: Dialect;
  readonly #extras: ExtraFunctions;
  #depth = 0;

  constructor(tokens: TokenStream, dialect: Dialect, extras: ExtraFunctions = new Map()) {
    this.#extras = extras;
    this.#tokens = tokens;
    this.#dialect = dialect;
  }

  expression(): Expression {
    return this.#nested(() => {
      const condition = this.#binary(1);
      if (!this.#tokens.take('?')) return condition;
      const whenTrue = this.expression();
      this.#tokens.expect(':');
      return { kind: 'conditional', condition, whenTrue, whenFalse: this.expression() };
    });
  }

  seesPath(): boolean {
    return PATH_STARTS.includes(this.#tokens.peek().kind) || this.#seesCompactPath();
  }

  path(): PathReference {
    const { offset } = this.#tokens.peek();
    const isCompact = this.#seesCompactPath();
    if (!this.seesPath()) throw this.#tokens.unexpected("a tag's path");
    const parts = this.#tokens.next().text.split('.');
    while (this.#tokens.take('.')) {
      const next = this.#tokens.peek().kind;
      if (isCompact ? next !== 'string' : next !== 'name' && next !== 'quoted-path') {
        throw this.#tokens.unexpected(isCompact ? 'a quoted name after the dot' : 'a name after the dot');
      }
      parts.push(...this.#tokens.next().text.split('.'));
    }
    // An empty first name stands for a slot or a local.
    if (isCompact && parts[0] === '' && parts[1]) parts.splice(0, 2, `$${parts[1]}`);
    const reference = referenceFromParts(parts, offset);
    offsets.set(reference, offset);
    return reference;
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > DEEPEST_NESTING) {
      throw new GrammarError(
        `expected at most ${DEEPEST_NESTING} levels of nesting`,
        this.#tokens.peek().offset,
      );
    }
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #seesCompactPath(): boolean {
    return this.#dialect === 'compact' && this.#tokens.peek().kind === 'string' && this.#tokens.sees('.', 1);
  }

  #binary(leastPrecedence: number): Expression {
    let left = this.#unary();
    for (;;) {
      const { kind, text: operator } = this.#tokens.peek();
      if (kind !== 'sign' || !isBinaryOperator(operator)) return left;
      const { precedence } = BINARY_OPERATORS[operator];
      if (precedence < leastPrecedence) return left;
      this.#tokens.next();
      left = { kind: 'binary', operator, left, right: this.#binary(precedence + 1) };
    }
  }

  #unary(): Expression {
    const { kind, text: operator } = this.#tokens.peek();
    if (kind !== 'sign' || !isUnaryOperator(operator)) return this.#operand();
    this.#tokens.next();
    return this.#nested(() => ({ kind: 'unary', operator, operand: this.#unary() }));
  }

  #operand(): Expression {
    const { kind, text, offset } = this.#tokens.peek();
    if (this.#tokens.take('(')) {
      const inner = this.expression();
      this.#tokens.expect(')');
      return inner;
    }
    if (kind === 'number') {
      if (!Number.isFinite(Number(text))) throw new GrammarError('expected a smaller number', offset);
      return { kind: 'literal', value: Number(this.#tokens.next().text) };
    }
    if (kind === 'name' && (text === 'true' || text === 'false')) {
      return { kind: 'literal', value: this.#tokens.next().text === 'true' };
    }
    if (kind === 'name' && this.#tokens.sees('(', 1)) return this.#call();
    if (this.seesPath()) return { kind: 'path', path: this.path() };
    if (kind === 'string') return { kind: 'literal', value: this.#tokens.next().text };
    throw this.#tokens.unexpected('a value, a path or "("');
  }

  #call(): Expression {
    const { text: name, offset } = this.#tokens.next();
    const extra = this.#extras.get(name);
    const declaration = extra ?? functionNamed(name);
    if (!declaration) {
      throw new GrammarError(
        `unknown function "${name}"${suggestName(name, [...Object.keys(FUNCTIONS), ...this.#extras.keys()])}`,
        offset,
      );
    }
    this.#tokens.expect('(');
    const args: Expression[] = [];
    while (!this.#tokens.take(')')) {
      if (args.length > 0 && !this.#tokens.take(',')) throw this.#tokens.unexpected('"," or ")"');
      args.push(this.expression());
    }
    const [least, most] = declaration.arity;
    if (args.length < least || args.length > most) {
      throw new GrammarError(
        `expected ${countArguments(least, most)} for ${name}, but found ${args.length}`,
        offset,
      );
    }
    if (name === 'format') checkFormatCall(args, offset);
    return { kind: 'call', name, args, ...(extra && { extra }) };
  }
}

function countArguments(least: number, most: number): string {
  if (most !== least && most !== Infinity) return `${least} or ${most} arguments`;
  return `${most === Infinity ? 'at least ' : ''}${least} ${least === 1 ? 'argument' : 'arguments'}`;
}

function checkFormatCall([pattern, ...values]: readonly Expression[], offset: number): void {
  if (pattern?.kind !== 'literal') return;
  let conversions: number;
  try {
    ({ conversions } = parseFormat(String(pattern.value)));
  } catch (error) {
    throw error instanceof GrammarError ? new GrammarError(error.message, offset) : error;
  }
  if (conversions !== values.length) {
    throw new GrammarError('expected one value for each conversion, as in format("%.1f m", Level)', offset);
  }
}
