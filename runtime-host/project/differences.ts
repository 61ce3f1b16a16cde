import type { ProjectSummary } from '../../shared/protocol/messages.ts';

const MOST_NAMED = 20;

type Summary = Pick<ProjectSummary, 'screens' | 'revisions'>;

/** What an edit has changed, in words for the journal. Empty where it changed nothing that runs. */
export function describeEdit(before: Summary, after: Summary): string {
  const [old, now] = [before, after].map(
    ({ screens }) => new Map(screens.map(({ name, etag }) => [name, etag])),
  );
  const parts = [
    ...(before.revisions.model === after.revisions.model ? [] : ['Model changed']),
    ...(before.revisions.symbols === after.revisions.symbols ? [] : ['Symbols changed']),
    ...before.screens.flatMap(({ name }) => (now?.has(name) ? [] : `Screen "${name}" removed`)),
    ...after.screens.flatMap(({ name, etag }) =>
      old?.get(name) === etag ? [] : `Screen "${name}" ${old?.has(name) ? 'changed' : 'added'}`,
    ),
  ];
  const more = parts.length - MOST_NAMED;
  return parts.slice(0, MOST_NAMED).join('; ') + (more > 0 ? `; and ${more} more` : '');
}
