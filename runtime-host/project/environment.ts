import type { KeyFault, KeyPath } from './yaml-source.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const REFERENCE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;
const DEEPEST = 200;

/** Replaces `${NAME}` and `${NAME:-default}` in every text value. It runs after parsing, so a variable cannot add keys. */
export function substituteEnvironment(
  data: unknown,
  environment: Environment,
  faults: KeyFault[],
  at: KeyPath = [],
): unknown {
  if (typeof data === 'string') {
    return data.replace(
      REFERENCE,
      (reference, escape: string, name: string, fallback: string | undefined) => {
        if (escape) return reference.slice(1);
        const given = environment[name];
        const value = given === undefined || (given === '' && fallback !== undefined) ? fallback : given;
        if (value === undefined) {
          faults.push({
            at,
            offset: 0,
            message: `the environment variable ${name} is not set; set it, or write \${${name}:-default}`,
          });
        }
        return value ?? '';
      },
    );
  }
  if (typeof data !== 'object' || data === null) return data;
  if (at.length > DEEPEST) {
    faults.push({ at, message: 'an alias contains itself, or the keys nest too deeply' });
    return null;
  }
  const substitute = (value: unknown, key: PropertyKey): unknown =>
    faults.length > 100 ? null : substituteEnvironment(value, environment, faults, [...at, key]);
  if (Array.isArray(data)) return data.map(substitute);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, substitute(value, key)]));
}
