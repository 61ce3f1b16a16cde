import type { Catalogue } from '../../shared/model/catalogue.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import type { Tag } from './tag.ts';

/** Every tag of a project, by its path. */
export class Model implements Catalogue {
  readonly tags = new Map<string, Tag>();
  readonly typeNames: readonly string[];

  constructor(typeNames: readonly string[] = []) {
    this.typeNames = typeNames;
  }

  *descriptions(): Iterable<TagDescription> {
    for (const tag of this.tags.values()) yield tag.description;
  }

  describe(path: string): TagDescription | undefined {
    return this.tags.get(path)?.description;
  }

  memberNames(path: string): readonly string[] {
    return this.tags.get(path)?.memberNames ?? [];
  }
}
