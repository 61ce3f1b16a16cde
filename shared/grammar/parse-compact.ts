import type {
  CompactCommand,
  CompactDynamic,
  CompactEnum,
  CompactProportion,
  CompactValue,
} from './compact.ts';
import type { Expression } from './expression.ts';
import { GrammarError } from './grammar-error.ts';
import { ExpressionParser } from './parse-expression.ts';
import { TokenStream } from './token-stream.ts';

export function parseCompactDynamic(source: string): CompactDynamic {
  return new CompactParser(source).dynamic();
}

export function parseCompactCommand(source: string): CompactCommand {
  return new CompactParser(source).command();
}

/** `constant::expression`, where either side may be left out. */
interface Clause {
  readonly constant: string | undefined;
  readonly expression: Expression | undefined;
  readonly offset: number;
}

class CompactParser {
  readonly #tokens: TokenStream;
  readonly #expressions: ExpressionParser;

  constructor(source: string) {
    this.#tokens = new TokenStream(source);
    this.#expressions = new ExpressionParser(this.#tokens, 'compact');
  }

  dynamic(): CompactDynamic {
    switch (this.#open(['value', 'proportion', 'enum'])) {
      case 'value':
        return this.#close(this.#value());
      case 'proportion':
        return this.#close(this.#proportion());
      case 'enum':
        return this.#close(this.#enum());
    }
  }

  command(): CompactCommand {
    const kind = this.#open(['set', 'inc', 'dec']);
    const tag = this.#expressions.path();
    this.#tokens.expect('::');
    return this.#close({ kind, tag, value: this.#expressions.expression() });
  }

  #open<Keyword extends string>(keywords: readonly Keyword[]): Keyword {
    const { kind, text } = this.#tokens.peek();
    const keyword = keywords.find((candidate) => kind === 'name' && candidate === text);
    if (!keyword) throw this.#tokens.unexpected(keywords.map((candidate) => `${candidate}{…}`).join(' or '));
    this.#tokens.next();
    this.#tokens.expect('{');
    return keyword;
  }

  #close<Result>(result: Result): Result {
    this.#tokens.take(';');
    this.#tokens.expect('}');
    this.#tokens.expectEnd('nothing after "}"');
    return result;
  }

  #value(): CompactValue {
    const of = this.#expressions.expression();
    if (!this.#tokens.take('::') || this.#seesClauseEnd()) return { kind: 'value', of };
    const { kind, text } = this.#tokens.peek();
    if (kind === 'string') return { kind: 'value', of, format: this.#tokens.next().text };
    const [, letter, digits] = /^([feEgG])(\d{0,2})$/.exec(text) ?? [];
    if (!letter) throw this.#tokens.unexpected('a format: f, e, E, g or G and the digits, as in f2');
    this.#tokens.next();
    return { kind: 'value', of, format: digits ? `%.${digits}${letter}` : `%${letter}` };
  }

  #proportion(): CompactProportion {
    const clauses = this.#clauses();
    const last = clauses.pop();
    if (!last?.expression || last.constant !== undefined || (clauses.length !== 0 && clauses.length !== 2)) {
      const offset = last?.offset ?? this.#tokens.peek().offset;
      throw new GrammarError('expected three parts: size::minimum; size::maximum; ::value', offset);
    }
    const [low, high] = clauses;
    return {
      kind: 'proportion',
      of: last.expression,
      min: low?.expression,
      max: high?.expression,
      from: low?.constant,
      to: high?.constant,
    };
  }

  #enum(): CompactEnum {
    const clauses = this.#clauses();
    if (clauses.length === 0) throw this.#tokens.unexpected('a row, as in "red"::condition');
    const rows = clauses.map(({ constant, expression, offset }, index) => {
      if (constant !== undefined && expression) return { when: expression, value: constant };
      const fallback = expression && constantText(expression);
      if (fallback === undefined) throw new GrammarError('expected value::condition, or ::value', offset);
      if (index < clauses.length - 1)
        throw new GrammarError('expected the row with no condition last', offset);
      return { value: fallback };
    });
    return { kind: 'enum', rows };
  }

  #clauses(): Clause[] {
    const clauses: Clause[] = [];
    while (!this.#tokens.sees('}')) {
      const { offset } = this.#tokens.peek();
      let constant: string | undefined;
      if (!this.#tokens.sees('::')) {
        constant = constantText(this.#expressions.expression());
        if (constant === undefined)
          throw new GrammarError('expected a number or quoted text before "::"', offset);
      }
      this.#tokens.expect('::');
      const expression = this.#seesClauseEnd() ? undefined : this.#expressions.expression();
      clauses.push({ constant, expression, offset });
      if (!this.#tokens.take(';') && !this.#tokens.sees('}')) throw this.#tokens.unexpected('";" or "}"');
    }
    return clauses;
  }

  #seesClauseEnd(): boolean {
    return this.#tokens.sees(';') || this.#tokens.sees('}');
  }
}

function constantText(expression: Expression): string | undefined {
  if (expression.kind === 'literal') return String(expression.value);
  if (expression.kind !== 'unary' || expression.operator !== '-') return undefined;
  const { operand } = expression;
  return operand.kind === 'literal' && typeof operand.value === 'number' ? String(-operand.value) : undefined;
}
