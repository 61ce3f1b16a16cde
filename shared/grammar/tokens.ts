import { GrammarError } from './grammar-error.ts';

export interface Token {
  readonly kind: 'number' | 'string' | 'name' | 'quoted-path' | 'variable' | 'anchor' | 'sign' | 'end';
  /** For a string or a quoted path, its content without quotes and escapes. */
  readonly text: string;
  readonly offset: number;
  readonly end: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const SPACE = /\s*/y;
const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const QUOTE_OPENING = /\$?["'«]/y;

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['number', /0[xX][\da-fA-F]+|0[bB][01]+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y],
  ['name', new RegExp(NAME, 'uy')],
  ['variable', new RegExp(String.raw`\$${NAME}`, 'uy')],
  ['anchor', /@(?:\d+|root\b)/y],
  ['sign', /::|<<|>>|<=|>=|==|!=|&&|\|\||[-+*/%<>!~&|^?:;,.(){}=]/y],
];

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export function isPlainName(name: string): boolean {
  return WHOLE_NAME.test(name);
}

export function quote(text: string, mark: '"' | "'"): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`);
  return mark + escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('\t', '\\t') + mark;
}

function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0];
}

function readQuoted(source: string, offset: number, opening: string): Token {
  const closing = opening.endsWith('«') ? '»' : opening.slice(-1);
  let text = '';
  for (let index = offset + opening.length; index < source.length; index++) {
    const character = source.charAt(index);
    if (character === closing) {
      return { kind: opening.startsWith('$') ? 'quoted-path' : 'string', text, offset, end: index + 1 };
    }
    if (character === '\\') {
      const escaped = source.charAt(++index);
      text += ESCAPES[escaped] ?? escaped;
    } else {
      text += character;
    }
  }
  throw new GrammarError(`expected ${closing} to close this text`, offset);
}

function readToken(source: string, offset: number): Token {
  const opening = matchAt(QUOTE_OPENING, source, offset);
  if (opening) return readQuoted(source, offset, opening);
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, offset);
    if (text) return { kind, text, offset, end: offset + text.length };
  }
  const character = String.fromCodePoint(source.codePointAt(offset) ?? 0);
  if (character === '@') throw new GrammarError('expected @root or a number of levels, as in @1', offset);
  throw new GrammarError(`expected a value or an operator, but found "${character}"`, offset);
}

export function tokenize(source: string, allowsComments = false): Token[] {
  const space = allowsComments ? SPACE_AND_COMMENTS : SPACE;
  const tokens: Token[] = [];
  let offset = matchAt(space, source, 0)?.length ?? 0;
  while (offset < source.length) {
    const token = readToken(source, offset);
    tokens.push(token);
    offset = token.end + (matchAt(space, source, token.end)?.length ?? 0);
  }
  return tokens;
}
