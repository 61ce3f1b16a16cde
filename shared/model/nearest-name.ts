import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least && edits < Math.max(name.length, candidate.length)) {
      nearest = candidate;
      least = edits;
    }
  }
  return nearest;
}

const LONGEST_LIST = 12;

/** The end of a message about an unknown name: the nearest name, or else what there is to choose from. */
export function suggestName(name: string, candidates: Iterable<string>): string {
  const names = [...candidates];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return `; did you mean "${nearest}"?`;
  if (names.length === 0) return '';
  const more = names.length > LONGEST_LIST ? ', …' : '';
  return `; use one of: ${names.slice(0, LONGEST_LIST).join(', ')}${more}`;
}
