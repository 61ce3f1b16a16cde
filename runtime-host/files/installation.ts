import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('#package'));

export const VERSION = (require('#package') as { version: string }).version;
export const WEB_FOLDER = join(root, 'dist', 'web');
export const EXAMPLES_FOLDER = join(root, 'examples');
export const TYPE_LIBRARIES_FOLDER = join(root, 'type-libraries');
export const LIBRARIES_FOLDER = join(root, 'symbol-libraries');
