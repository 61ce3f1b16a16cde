import type { KeyFault } from '../../shared/model/key-path.ts';
import { VARIABLE } from '../../shared/model/variables.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const DEEPEST = 200;

/** Replaces `${NAME}` and `${NAME:-default}` in every text value. It runs after parsing, so a variable cannot add keys. */
export function substituteEnvironment(
  data: unknown,
  environment: Environment,
  faults: KeyFault[],
  at: PropertyKey[] = [],
): unknown {
  if (typeof data === 'string') {
    if (!data.includes('${')) return data;
    return data.replace(VARIABLE, (reference, escape: string, name: string, fallback: string | undefined) => {
      if (escape) return reference.slice(1);
      const given = environment[name];
      const value = given === undefined || (given === '' && fallback !== undefined) ? fallback : given;
      if (value === undefined) {
        faults.push({
          at: [...at],
          offset: 0,
          message: `the environment variable ${name} is not set; set it, or write \${${name}:-default}`,
        });
      }
      return value ?? '';
    });
  }
  if (typeof data !== 'object' || data === null) return data;
  if (at.length > DEEPEST) {
    faults.push({ at: [...at], message: 'an alias contains itself, or the keys nest too deeply' });
    return null;
  }
  // Only what holds a reference is copied, because a model may run to many megabytes.
  let copy: object | undefined;
  for (const key of Object.keys(data)) {
    if (faults.length > 100) break;
    const value = (data as Record<string, unknown>)[key];
    at.push(Array.isArray(data) ? Number(key) : key);
    const substituted = substituteEnvironment(value, environment, faults, at);
    at.pop();
    if (Object.is(substituted, value)) continue;
    copy ??= Array.isArray(data) ? Array.from<unknown>(data) : { ...data };
    Reflect.set(copy, key, substituted);
  }
  return copy ?? data;
}
