import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/sources.js';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mnemo-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function writeFiles(folder, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const OPEN_PROJECT = 'version: 1\naccess: { anonymous: view }\n';

export function makeProject(files = {}) {
  return writeFiles(temporaryFolder(), { 'project.yaml': OPEN_PROJECT, ...files });
}

export function copyExample(name) {
  const folder = temporaryFolder();
  cpSync(join(ROOT, 'examples', name), folder, { recursive: true });
  return folder;
}

const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:m="urn:mnemo:1" ' +
  'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"';

/** A screen whose content starts on line 2. */
export function svg(content, attributes = 'viewBox="0 0 800 600"') {
  return `<svg ${NAMESPACES} ${attributes}>\n${content}\n</svg>\n`;
}

export function bind(markup) {
  return `<desc>Mnemo: test${markup}</desc>`;
}

export function about(content = '', attributes = '') {
  return `<metadata><m:screen ${attributes}>${content}</m:screen></metadata>`;
}

/** A rectangle with markup, in a box given as `x y width height`. */
export function rect(id, box, markup = '') {
  const [x, y, width, height] = box.split(' ');
  return `<rect id="${id}" x="${x}" y="${y}" width="${width}" height="${height}" fill="#ccc">${markup && bind(markup)}</rect>`;
}

export function readout(id, of, y = 300) {
  return `<text id="${id}" x="20" y="${y}">${bind(`<m:value prop="text" of="${of}"/>`)}?</text>`;
}
