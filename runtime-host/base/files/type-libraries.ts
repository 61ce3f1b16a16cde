import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { TYPE_LIBRARIES_FOLDER } from './installation.ts';

/** The file of each built-in type library, by the name under which a project includes it. */
export function typeLibraryFiles(): Map<string, string> {
  const files = readdirSync(TYPE_LIBRARIES_FOLDER).filter((file) => file.endsWith('.yaml'));
  return new Map(
    files.map((file) => [`mnemo:${file.slice(0, -'.yaml'.length)}`, join(TYPE_LIBRARIES_FOLDER, file)]),
  );
}

/** Says which built-in library has a type that a project lacks, if one has. */
export function suggestLibrary(type: string): string | undefined {
  for (const [name, file] of typeLibraryFiles()) {
    const { types = {} } = parse(readFileSync(file, 'utf8')) as { types?: object };
    if (Object.hasOwn(types, type)) return `; it is built in: add "${name}" to "include"`;
  }
  return undefined;
}
