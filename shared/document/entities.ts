import { formatCount, LIMITS } from './limits.ts';

/** A fault in an entity. The parser adds the place. */
export class EntityError extends Error {
  readonly entity: string;

  constructor(message: string, entity: string) {
    super(message);
    this.entity = entity;
  }
}

const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);
const COMMENT_OR_DECLARATION = /<!--|<!ENTITY\s+([^\s%]\S*)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;]+);/g;

/** The general entities of a file's own DOCTYPE. An external one is known by name, and never read. */
export class Entities {
  readonly #declared = new Map<string, string | undefined>();
  readonly #sizes = new Map<string, number>();
  readonly #texts = new Map<string, string>();
  #charactersGiven = 0;

  constructor(source: string) {
    const subset = internalSubset(source);
    const pattern = new RegExp(COMMENT_OR_DECLARATION);
    for (let match = pattern.exec(subset); match; match = pattern.exec(subset)) {
      const [, name, doubleQuoted, singleQuoted] = match;
      if (name === undefined) pattern.lastIndex = subset.indexOf('-->', match.index) + 1 || subset.length;
      else if (!this.#declared.has(name)) this.#declared.set(name, doubleQuoted ?? singleQuoted);
    }
  }

  /** The text that `&name;` stands for, or `undefined` when the file does not declare it. */
  text(name: string): string | undefined {
    if (!this.#declared.has(name)) return undefined;
    this.#spend(name);
    return this.#textOf(name);
  }

  /** The XML that `&name;` stands for, if it holds elements. */
  markup(name: string): string | undefined {
    if (!this.#declared.has(name)) return undefined;
    this.#spend(name);
    const markup = this.#markupOf(name);
    return markup.includes('<') ? markup : undefined;
  }

  /** Sizes are worked out before any text is built, so that a bomb costs nothing. */
  #spend(name: string): void {
    this.#charactersGiven += this.#sizeOf(name, 0);
    if (this.#charactersGiven > LIMITS.entityCharacters) {
      const limit = formatCount(LIMITS.entityCharacters);
      throw new EntityError(`the file's entities expand to more than the limit of ${limit} characters`, name);
    }
  }

  #sizeOf(name: string, depth: number): number {
    const known = this.#sizes.get(name);
    if (known !== undefined) return known;
    if (!this.#declared.has(name)) return 1;
    const value = this.#declared.get(name);
    if (value === undefined) {
      throw new EntityError(
        `&${name}; is an external entity, which is never read; put its content in the file`,
        name,
      );
    }
    if (depth >= LIMITS.entityNesting) {
      throw new EntityError(
        `&${name}; refers to itself, or entities nest past the limit of ${LIMITS.entityNesting}`,
        name,
      );
    }
    let size = value.length;
    for (const [, inner = ''] of value.matchAll(REFERENCE)) size += this.#sizeOf(inner, depth + 1);
    this.#sizes.set(name, size);
    return size;
  }

  #textOf(name: string): string {
    let text = this.#texts.get(name);
    if (text === undefined) {
      const value = this.#declared.get(name) ?? '';
      if (value.includes('<')) {
        throw new EntityError(`&${name}; holds elements; "mnemo import" writes them out in place`, name);
      }
      text = value.replace(REFERENCE, (reference, inner: string) =>
        this.#declared.has(inner)
          ? this.#textOf(inner)
          : (PREDEFINED.get(inner) ?? character(inner) ?? reference),
      );
      this.#texts.set(name, text);
    }
    return text;
  }

  #markupOf(name: string): string {
    return (this.#declared.get(name) ?? '').replace(REFERENCE, (reference, inner: string) =>
      this.#declared.has(inner) && !PREDEFINED.has(inner) ? this.#markupOf(inner) : reference,
    );
  }
}

function character(reference: string): string | undefined {
  const code = reference.startsWith('#') ? Number(`0${reference.slice(1)}`) : NaN;
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The offsets of the declarations between the DOCTYPE's square brackets. */
export function internalSubsetSpan(source: string): [start: number, end: number] {
  const opening = /<!DOCTYPE[^[>]{0,1000}\[/.exec(source.slice(0, 65536));
  if (!opening) return [0, 0];
  const start = opening.index + opening[0].length;
  return [start, start + Math.max(0, source.slice(start).search(/\]\s*>/))];
}

function internalSubset(source: string): string {
  return source.slice(...internalSubsetSpan(source));
}
