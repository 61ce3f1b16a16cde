/** A mistake in an expression, a format or the compact notation. */
export class GrammarError extends Error {
  /** Where the mistake is, counted in characters from the start of the text. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.name = 'GrammarError';
    this.offset = offset;
  }
}
