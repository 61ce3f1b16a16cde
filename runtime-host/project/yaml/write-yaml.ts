import { stringify } from 'yaml';
import { isCollection } from '../../../shared/model/key-path.ts';

/** What stands under these keys gets a line for each entry. All else fits on one, as in the examples. */
const LISTINGS = new Set(['connections', 'enums', 'types', 'tags', 'members', 'procedures']);
const SURELY_PLAIN = /^(?!(?:true|false|null)$)\p{L}[\p{L}\p{N}_]*$/iu;

export function isListingKey(key: string): boolean {
  return LISTINGS.has(key);
}

export function writeInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeInline).join(', ')}]`;
  if (isCollection(value)) {
    const pairs = Object.entries(value).map(([key, inner]) => writeInlinePair(key, inner));
    return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
  }
  if (typeof value !== 'string' || SURELY_PLAIN.test(value)) return String(value);
  if (value === '<<' || /[\p{Cc}\p{Zl}\p{Zp}\uFEFF]/u.test(value)) return writeQuoted(value);
  const options = {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
    singleQuote: true,
  } as const;
  return stringify([value], options).trimEnd().slice(1, -1);
}

export function writeQuoted(value: string): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\p{Zl}\p{Zp}\uFEFF]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function writeKey(key: string): string {
  return /^(0|-?[1-9]\d{0,9})$/.test(key) ? key : writeInline(key);
}

export function writeInlinePair(key: string, value: unknown): string {
  return `${writeKey(key)}: ${writeInline(value)}`;
}

function isLines(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value.includes('\n') &&
    !/^\s|\n\s*\n$|\n[ \t]+$|[^\P{Cc}\n\t]|[\p{Zl}\p{Zp}\uFEFF]/u.test(value)
  );
}

export function needsLines(key: string, value: unknown): boolean {
  if (!isCollection(value)) return isLines(value);
  const entries = Object.entries(value);
  return (LISTINGS.has(key) && entries.length > 0) || entries.some((entry) => needsLines(...entry));
}

/** What follows the colon of a key that stands behind `indent`. */
export function writeBlockValue(key: string, value: unknown, indent: string): string {
  const inner = `${indent}  `;
  if (!needsLines(key, value)) return ` ${writeInline(value)}`;
  if (isLines(value)) {
    const lines = value
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => `\n${line && inner + line}`);
    return (value.endsWith('\n') ? ' |' : ' |-') + lines.join('');
  }
  return Array.isArray(value)
    ? value.map((item) => writeItem(item, inner)).join('')
    : Object.entries(value as object)
        .map(([name, each]) => writePair(name, each, inner))
        .join('');
}

/** It starts with its line break. */
export function writePair(key: string, value: unknown, indent: string): string {
  return `\n${indent}${writeKey(key)}:${writeBlockValue(key, value, indent)}`;
}

/** It starts with its line break. */
export function writeItem(value: unknown, indent: string): string {
  return `\n${indent}- ${writeBlockValue('', value, indent).trimStart()}`;
}
