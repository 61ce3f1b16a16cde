import { GrammarError } from './grammar-error.ts';
import { tokenize, type Token } from './tokens.ts';

/** With the nesting limit, this keeps every recursive walk of a syntax tree well inside the stack. */
const MOST_TOKENS = 4000;

export class TokenStream {
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  #index = 0;

  constructor(source: string, allowsComments = false) {
    this.#tokens = tokenize(source, allowsComments);
    this.#end = { kind: 'end', text: '', offset: source.length, end: source.length };
    if (this.#tokens.length > MOST_TOKENS) {
      throw new GrammarError(`expected at most ${MOST_TOKENS} words and signs; split this up`, 0);
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  sees(sign: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'sign' && token.text === sign;
  }

  take(sign: string): boolean {
    const seen = this.sees(sign);
    if (seen) this.#index++;
    return seen;
  }

  expect(sign: string): void {
    if (!this.take(sign)) throw this.unexpected(`"${sign}"`);
  }

  expectEnd(expected: string): void {
    if (this.peek().kind !== 'end') throw this.unexpected(expected);
  }

  unexpected(expected: string): GrammarError {
    const { kind, text, offset } = this.peek();
    const found = kind === 'end' ? 'the text ends' : `found "${text}"`;
    const hint = this.sees('=') ? '; compare with ==' : '';
    return new GrammarError(`expected ${expected}, but ${found}${hint}`, offset);
  }
}
