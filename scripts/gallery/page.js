import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../sources.js';

export const PAGE_FILE = join(ROOT, 'docs', 'symbols.md');

const code = (text) => (text ? `\`${text}\`` : '');

function membersOf({ type, members }) {
  const names = members.map(({ name, isOptional }) => (isOptional ? name : `**${name}**`));
  const readsItself = type !== undefined && members.every(({ isOptional }) => isOptional);
  return (readsItself ? ['**The tag itself**', ...names] : names).join(', ');
}

/** Symbols that expect the same share a row. */
function tableOf(symbols) {
  const rows = new Map();
  for (const symbol of symbols) {
    const cells = [code(symbol.type) || 'None', membersOf(symbol), code(symbol.faceplate)].join(' | ');
    rows.set(cells, [...(rows.get(cells) ?? []), code(symbol.id)]);
  }
  return [
    '| Symbols | Type | Members | Faceplate |',
    '| --- | --- | --- | --- |',
    ...Array.from(rows, ([cells, ids]) => `| ${ids.join(', ')} | ${cells} |`),
  ].join('\n');
}

function sectionOf({ name, title, symbols }) {
  return [
    `## ${title}`,
    `${code(`mnemo:${name}`)} has ${symbols.length} symbols.`,
    `![The symbols of mnemo:${name}, with their names and ids](images/symbols-${name}.png)`,
    // Padding would make every row as long as the longest list of symbols.
    `<!-- prettier-ignore -->\n${tableOf(symbols)}`,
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
