import type { Catalogue } from '../../shared/model/catalogue.ts';
import { followLinks } from '../../shared/model/links.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { joinPath, lastName, parentPath, ROOT_PATH } from '../../shared/model/tag-path.ts';

/** The running model's names and descriptions. */
export class TagCatalogue implements Catalogue {
  readonly tags: readonly TagDescription[];
  readonly typeNames: readonly string[];
  readonly #byPath: ReadonlyMap<string, TagDescription>;
  #wordings: readonly string[] | undefined;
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
    const own = this.#byPath.get(path);
    const target = own ? undefined : this.#targetOf(path);
    return own ?? (target && { ...target, path, link: target.path });
  }

  descriptions(): Iterable<TagDescription> {
    return this.tags;
  }

  members(path: string): readonly TagDescription[] {
    const target = this.#targetOf(path)?.path ?? path;
    const members = this.#members.get(target) ?? [];
    return target === path
      ? members
      : members.map((tag) => ({
          ...tag,
          path: joinPath(path, lastName(tag.path)),
          link: tag.link ?? tag.path,
        }));
  }

  /** The tags whose paths and captions have all these words, which are in lower case. */
  search(words: readonly string[]): TagDescription[] {
    const wordings = (this.#wordings ??= this.tags.map(({ path, caption = '' }) =>
      `${path} ${caption}`.toLowerCase(),
    ));
    return this.tags.filter((_tag, index) => words.every((word) => wordings[index]?.includes(word)));
  }

  /** The elements of the array of this path, or the items of a list. Anything else has none. */
  itemsOf(path: string): readonly TagDescription[] {
    const tag = this.describe(path);
    if (!tag) return this.members(parentPath(path)).filter(({ array }) => array === lastName(path));
    return tag.isList ? this.members(path) : [];
  }

  memberNames(path: string): string[] {
    return this.members(path).map((tag) => lastName(tag.path));
  }

  #targetOf(path: string): TagDescription | undefined {
    const target = followLinks(path, (step) => this.#byPath.get(step));
    return target === undefined ? undefined : this.#byPath.get(target);
  }
}
