import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { printExpression } from '../../shared/grammar/print-expression.ts';
import { ROOT } from '../sources.js';

export const PAGE_FILE = join(ROOT, 'docs', 'symbols.md');

const code = (text) => (text ? `\`${text}\`` : '');

function membersOf({ type, members }) {
  const names = members.map(({ name, isOptional }) => (isOptional ? name : `**${name}**`));
  const readsItself = type !== undefined && members.every(({ isOptional }) => isOptional);
  return (readsItself ? ['**The tag itself**', ...names] : names).join(', ');
}

function conductionOf({ when, ports, direction }) {
  const between = ports?.map(code).join(direction === 'forward' ? ' to ' : ', ');
  const condition = when && `while ${code(printExpression(when))}`;
  return [between, condition].filter(Boolean).join(' ') || 'always';
}

const namesOf = (parts) => parts.map(({ name }) => code(name)).join(', ');

const NEEDS = {
  Type: ({ type }) => code(type) || 'None',
  Members: membersOf,
  Faceplate: ({ faceplate }) => code(faceplate),
};

const OFFERS = {
  Ports: ({ ports }) => namesOf(ports),
  Conducts: ({ conducts }) => conducts.map(conductionOf).join('; '),
  Parameters: ({ parameters }) => namesOf(parameters),
};

/** Symbols that have the same cells share a row. */
function tableOf(symbols, columns) {
  const rows = new Map();
  for (const symbol of symbols) {
    const cells = Object.values(columns)
      .map((cellOf) => cellOf(symbol))
      .join(' | ');
    rows.set(cells, [...(rows.get(cells) ?? []), code(symbol.id)]);
  }
  return [
    // Padding would make every row as long as the longest list of symbols.
    '<!-- prettier-ignore -->',
    `| Symbols | ${Object.keys(columns).join(' | ')} |`,
    '| --- | --- | --- | --- |',
    ...Array.from(rows, ([cells, ids]) => `| ${ids.join(', ')} | ${cells} |`),
  ].join('\n');
}

function sectionOf({ name, title, symbols }) {
  return [
    `## ${title}`,
    `${code(`mnemo:${name}`)} has ${symbols.length} symbols.`,
    `![The symbols of mnemo:${name}, with their names and ids](images/symbols-${name}.png)`,
    tableOf(symbols, NEEDS),
    tableOf(symbols, OFFERS),
  ].join('\n\n');
}

export async function pageOf(libraries) {
  const parts = [
    '<!-- Written by `npm run gallery`, from symbol-libraries/ and scripts/gallery/intro.md. -->',
    readFileSync(new URL('intro.md', import.meta.url), 'utf8').replaceAll('../../docs/', ''),
    ...libraries.map(sectionOf),
  ];
  return format(parts.join('\n\n'), { ...(await resolveConfig(PAGE_FILE)), filepath: PAGE_FILE });
}
