import { z } from 'zod';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  object: 'keys and values',
  record: 'keys and values',
  array: 'a list',
};

/** Validates data, and words each mistake for the person who wrote it. Values are not quoted: they may be secrets. */
export function validate<Output>(
  schema: z.ZodType<Output>,
  data: unknown,
): { output: Output } | { faults: KeyFault[] } {
  const knownKeys = new Map<unknown, string[]>();
  const result = schema.safeParse(data, {
    reportInput: true,
    error: (issue) => {
      if (issue.inst instanceof z.ZodObject) knownKeys.set(issue.input, Object.keys(issue.inst.shape));
      return wordIssue(issue);
    },
  });
  if (result.success) return { output: result.data };

  const faults = result.error.issues.flatMap((issue): KeyFault[] => {
    const key = issue.path.findLast((step) => typeof step === 'string');
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((unknown) => ({
        at: [...issue.path, unknown],
        message: wordUnknownKey(unknown, knownKeys.get(issue.input) ?? []),
      }));
    }
    const isMissing = issue.input === undefined && issue.code !== 'custom';
    const subject = key === undefined ? '' : isMissing ? `"${key}" is missing: ` : `${key}: `;
    return [{ at: issue.path, offset: 0, message: subject + issue.message }];
  });
  return { faults };
}

function wordUnknownKey(key: string, known: readonly string[]): string {
  if (key === 'archive' && known.includes('store'))
    return '"archive" belongs on a tag or a type; retention and the database are set under "store"';
  return `unknown key "${key}"${suggestName(key, known)}`;
}

function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `expected one of: ${issue.values.join(', ')}`;
    case 'invalid_union':
      return Array.isArray(issue.options) ? `expected one of: ${issue.options.join(', ')}` : undefined;
    case 'too_small':
      return issue.origin === 'string'
        ? 'expected some text'
        : `expected ${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}`;
    case 'too_big':
      return `expected at most ${issue.maximum}`;
    default:
      return undefined;
  }
}
