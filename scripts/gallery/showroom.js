import { stringify } from 'yaml';
import { addMarkupSource } from '../../shared/bindings/write-markup.ts';
import { removeElements, setAttribute, setHref } from '../../shared/document/edits.ts';
import { openDrawing } from './libraries.js';
import { CONDITIONS, sampleFor } from './samples.js';

const IN_STATES = ['pump', 'valve-motor', 'control-valve', 'damper', 'breaker', 'disconnector'];

/** Each row of the picture of faceplates: the symbol that opens one, and its object's condition. */
const FACEPLATES = [
  { drive: 'on', valve: 'local', breaker: 'fault' },
  { 'control-valve': 'on', temperature: 'on' },
];

export function pathOf(id, condition) {
  return `${condition}.${id.replaceAll('-', '_')}`;
}

function screen(width, height, content) {
  return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:m="urn:mnemo:1" width="${width}" height="${height}">
    <rect width="${width}" height="${height}" fill="#d9dcdf"/>${content.join('\n')}</svg>`;
}

function heading(words, x, y, anchor) {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" font-family="Inter Variable" font-size="14" fill="#525a64">${words}</text>`;
}

/** A library's own sheet, with each symbol placed on an object as a project would place it. */
function sheet({ name, symbols }, condition) {
  const document = openDrawing(name);
  removeElements([document.root.child('defs')]);
  for (const clone of document.root.subtree().filter((element) => element.is('use'))) {
    const { id, link, type } = symbols.find((symbol) => clone.href === `#${symbol.id}`);
    setAttribute(clone, 'id', id);
    setHref(clone, link);
    if (type) addMarkupSource(clone, (prefix) => `<${prefix}:scope path="${pathOf(id, condition)}"/>`);
  }
  return document.source;
}

function states(symbolOf) {
  const columns = Object.entries(CONDITIONS).flatMap(([condition, words], column) => {
    const x = 104 + 192 * column;
    const place = (id, row) =>
      `<use href="${symbolOf(id).link}" x="${x}" y="${96 + 112 * row}"><m:scope path="${pathOf(id, condition)}"/></use>`;
    return [heading(words, x, 36, 'middle'), ...IN_STATES.map(place)];
  });
  return screen(1184, 56 + 112 * IN_STATES.length, columns);
}

function faceplates(symbolOf) {
  const frames = [];
  let top = 48;
  for (const row of FACEPLATES) {
    const heights = Object.entries(row).map(([id, condition], column) => {
      const { faceplate } = symbolOf(id);
      const { width, height } = openDrawing(faceplate.replace('mnemo', 'faceplates')).root.attributes;
      const x = 32 + 368 * column;
      const box = `x="${x}" y="${top}" width="${width}" height="${height}"`;
      frames.push(
        heading(faceplate, x, top - 12, 'start'),
        `<rect ${box} fill="none" stroke="#6b737d" stroke-width="2"/>`,
        `<rect ${box} fill="none"><m:frame name="${id}" screen="${faceplate}"><m:arg name="device" path="${pathOf(id, condition)}"/></m:frame></rect>`,
      );
      return Number(height);
    });
    top += Math.max(...heights) + 56;
  }
  return screen(1136, top - 24, frames);
}

/** The files of a project that shows every symbol in every condition, on screens named `LIBRARY-CONDITION`. */
export function showroomFiles(libraries) {
  const symbols = libraries.flatMap((library) => library.symbols);
  const symbolOf = (id) => symbols.find((symbol) => symbol.id === id);
  const tags = {};
  const files = { 'screens/states.svg': states(symbolOf), 'screens/faceplates.svg': faceplates(symbolOf) };
  for (const condition of Object.keys(CONDITIONS)) {
    const samples = symbols
      .filter(({ type }) => type)
      .map((symbol) => [pathOf(symbol.id, condition).split('.')[1], sampleFor(symbol, condition)]);
    tags[condition] = { members: Object.fromEntries(samples) };
    for (const library of libraries)
      files[`screens/${library.name}-${condition}.svg`] = sheet(library, condition);
  }
  // A trend of a constant would show little.
  tags.on.members.temperature.generate = { wave: 'sine', min: 62, max: 86, period: '45s' };
  delete tags.on.members.temperature.initial;
  const project = { version: 1, include: ['mnemo:equipment'], access: { anonymous: 'view' }, tags };
  return { ...files, 'project.yaml': stringify(project) };
}
