import type { Catalogue } from '../../shared/model/catalogue.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { lastName, parentPath, ROOT_PATH } from '../../shared/model/tag-path.ts';

/** The running model's names and descriptions. */
export class TagCatalogue implements Catalogue {
  readonly tags: readonly TagDescription[];
  readonly typeNames: readonly string[];
  readonly #byPath: ReadonlyMap<string, TagDescription>;
  readonly #members = new Map<string, TagDescription[]>();

  constructor({ tags, types }: { tags: readonly TagDescription[]; types: readonly string[] }) {
    this.typeNames = types;
    this.#byPath = new Map(tags.map((tag) => [tag.path, tag]));
    this.tags = tags.filter(({ path }) => path !== ROOT_PATH);
    for (const tag of this.tags) {
      if (!this.#members.get(parentPath(tag.path))?.push(tag)) this.#members.set(parentPath(tag.path), [tag]);
    }
  }

  describe(path: string): TagDescription | undefined {
    return this.#byPath.get(path);
  }

  descriptions(): Iterable<TagDescription> {
    return this.tags;
  }

  members(path: string): readonly TagDescription[] {
    return this.#members.get(path) ?? [];
  }

  memberNames(path: string): string[] {
    return this.members(path).map((tag) => lastName(tag.path));
  }
}
