import { DocumentError } from './document-error.ts';
import { Entities, EntityError, internalSubsetSpan } from './entities.ts';
import { declarationName, SVG, USUAL_PREFIXES } from './namespaces.ts';

export interface Repair {
  readonly text: string;
  readonly changes: string[];
}

/** Mends what keeps a drawing from parsing, where there is one obvious way. SVG copied from a web page needs this. */
export function repairSource(source: string): Repair {
  const changes: string[] = [];
  const step = (text: string, mend: (text: string) => string, change: string): string => {
    const mended = mend(text);
    if (mended !== text) changes.push(change);
    return mended;
  };
  let text = step(
    source,
    (each) => each.replace(/^\s+(?=<\?xml\s)/, ''),
    'Removed the blank space before the XML declaration',
  );
  text = step(text, expandMarkupEntities, 'Wrote out the entities that hold elements');
  text = step(text, declareNamespaces, 'Declared the namespaces that it left out');
  return { text, changes };
}

function expandMarkupEntities(source: string): string {
  const [start, end] = internalSubsetSpan(source);
  if (!/<!ENTITY[^>]*</.test(source.slice(start, end))) return source;
  const entities = new Entities(source);
  try {
    return (
      source.slice(0, end) +
      source
        .slice(end)
        .replace(/&([^\s&;#]+);/g, (reference, name: string) => entities.markup(name) ?? reference)
    );
  } catch (error) {
    throw error instanceof EntityError ? new DocumentError(error.message) : error;
  }
}

function declareNamespaces(source: string): string {
  const [, subsetEnd] = internalSubsetSpan(source);
  const prolog =
    /(?:\s|\]\s*>|<\?(?:(?!\?>).)*\?>|<!--(?:(?!-->).)*-->|<!DOCTYPE[^>[]*>){0,100000}<svg(?=[\s>/])/sy;
  prolog.lastIndex = subsetEnd;
  if (!prolog.test(source.slice(0, subsetEnd + 65536))) return source;
  const wanted = [
    ['', SVG] as const,
    ...[...USUAL_PREFIXES].filter(([prefix]) => prefix === 'xlink' && source.includes('xlink:')),
  ];
  const startTag = source.slice(prolog.lastIndex, source.indexOf('>', prolog.lastIndex));
  const isDeclared = (prefix: string): boolean =>
    prefix ? source.includes(declarationName(prefix)) : /\sxmlns\s*=/.test(startTag) || source.includes(SVG);
  const missing = wanted
    .filter(([prefix]) => !isDeclared(prefix))
    .map(([prefix, namespace]) => ` ${declarationName(prefix)}="${namespace}"`);
  return source.slice(0, prolog.lastIndex) + missing.join('') + source.slice(prolog.lastIndex);
}
