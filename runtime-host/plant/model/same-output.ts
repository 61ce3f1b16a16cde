import type { Model } from './model.ts';
import type { Tag } from './tag.ts';

/** The same for two tags, before and after an edit, when a write to either goes to the same place. It is stored. */
export function outputOf(tag: Tag): string {
  return JSON.stringify([tag.path, tag.dataType, signatureOf(tag)]);
}

function signatureOf({ source, point }: Tag): string {
  if (source?.kind === 'device')
    return JSON.stringify([point?.connection, point?.address, source.invert, source.scale]);
  return source?.kind === 'memory' ? JSON.stringify(source) : (source?.kind ?? '');
}

/** The tag as a later model has it, unless that has dropped it, renamed it or given it another source. */
export function sameIn(model: Model, tag: Tag): Tag | undefined {
  const later = model.tags.get(tag.path);
  return later && (later === tag || outputOf(later) === outputOf(tag)) ? later : undefined;
}
