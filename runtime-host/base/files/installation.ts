import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { digestOf } from './digest.ts';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('#package'));

export const VERSION = (require('#package') as { version: string }).version;
export const WEB_FOLDER = join(root, 'dist', 'web');
export const EXAMPLES_FOLDER = join(root, 'examples');
export const TYPE_LIBRARIES_FOLDER = join(root, 'type-libraries');
export const LIBRARIES_FOLDER = join(root, 'symbol-libraries');

export type WorkerName = 'store' | 'opcua-client' | 'opcua-server' | 'project';

/** A thread runs only built JavaScript. */
export function workerFile(name: WorkerName): string {
  return join(root, 'dist', 'host', `${name}-worker.js`);
}

/** A page names its scripts by their content, so this changes whenever they do. */
export function digestOfPages(): string {
  const pages = ['viewer', 'designer'].map((page) => readFileSync(join(WEB_FOLDER, page, 'index.html')));
  return digestOf(Buffer.concat(pages));
}
