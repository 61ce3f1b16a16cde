import { DocumentError } from './document-error.ts';
import { formatCount, LIMITS } from './limits.ts';
import { positionIn } from './line-index.ts';

export const TOO_DEEP = `elements nest past the limit of ${LIMITS.nesting} levels; ungroup some of them`;

/** Counts tags without parsing them, so that an oversized file is refused before it costs time or memory. */
export function guardSize(source: string): void {
  let elements = 0;
  let depth = 0;
  for (let at = source.indexOf('<'); at !== -1;) {
    const sign = source.charAt(at + 1);
    const next = source.indexOf('<', sign === '!' ? endOfDeclaration(source, at) : at + 1);
    if (sign === '/') {
      depth--;
    } else if (sign !== '!' && sign !== '?') {
      if (++elements > LIMITS.elements) {
        const message = `the file has more than the limit of ${formatCount(LIMITS.elements)} elements; split it up`;
        throw new DocumentError(message, positionIn(source, at));
      }
      const closesItself = source.slice(at, next === -1 ? undefined : next).includes('/>');
      if (!closesItself && ++depth > LIMITS.nesting)
        throw new DocumentError(TOO_DEEP, positionIn(source, at));
    }
    at = next;
  }
}

function endOfDeclaration(source: string, at: number): number {
  const after = (closing: string): number => source.indexOf(closing, at) + 1 || source.length;
  if (source.startsWith('<!--', at)) return after('-->');
  return source.startsWith('<![CDATA[', at) ? after(']]>') : at + 1;
}
