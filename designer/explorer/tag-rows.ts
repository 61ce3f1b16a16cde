import type { TagDescription } from '../../shared/model/tag.ts';
import { ROOT_PATH } from '../../shared/model/tag-path.ts';
import type { TagCatalogue } from '../state/tag-catalogue.ts';

/** The tags that a tree shows: those whose holders are open or, in a search, all that have its words. */
export function visibleTags(
  catalogue: TagCatalogue,
  search: string,
  isOpen: (path: string) => boolean,
): readonly TagDescription[] {
  if (search !== '') return catalogue.search(search.split(/\s+/));
  const rows: TagDescription[] = [];
  const list = (path: string): void => {
    for (const tag of catalogue.members(path)) {
      rows.push(tag);
      if (isOpen(tag.path)) list(tag.path);
    }
  };
  list(ROOT_PATH);
  return rows;
}
