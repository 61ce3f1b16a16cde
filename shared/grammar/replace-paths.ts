import { ExpressionParser, type Dialect } from './parse-expression.ts';
import type { PathReference } from './path-reference.ts';
import { printPath } from './print-expression.ts';
import { TokenStream } from './token-stream.ts';

/**
 * Changes the paths in an expression, a procedure or a line of the compact notation, and leaves its spacing, texts
 * and comments alone. `replace` gives `undefined` for a path that stays. Throws `GrammarError`.
 */
export function replacePaths(
  source: string,
  dialect: Dialect,
  replace: (path: PathReference) => PathReference | undefined,
): string {
  const tokens = new TokenStream(source, true);
  const parser = new ExpressionParser(tokens, dialect);
  let result = '';
  let position = 0;
  while (tokens.peek().kind !== 'end') {
    const { kind, offset } = tokens.peek();
    const isKeyword =
      kind === 'name' && (tokens.sees('(', 1) || (dialect === 'compact' && tokens.sees('{', 1)));
    if (isKeyword || !parser.seesPath()) {
      tokens.next();
      continue;
    }
    const replacement = replace(parser.path());
    if (!replacement) continue;
    result +=
      source.slice(position, offset) + printPath(replacement, kind === 'string' ? 'compact' : 'plain');
    position = tokens.peek(-1).end;
  }
  return result + source.slice(position);
}
