import type { Catalogue } from '../../shared/model/catalogue.ts';
import { followLinks } from '../../shared/model/links.ts';
import { joinPath, lastName, parentPath, ROOT_PATH, splitPath } from '../../shared/model/tag-path.ts';
import { isOfType, type TagDescription } from '../../shared/model/tag.ts';
import { TemplateFilter } from '../../shared/model/templates/template-filter.ts';
import { describeTemplate, type TagTemplate } from '../../shared/model/templates/template.ts';

/** The running model's names and descriptions. Instances share those of their type, as they do in the host. */
export class TagCatalogue implements Catalogue {
  readonly root: TagTemplate;
  readonly typeNames: readonly string[];
  readonly revision: string;
  /** The members of each holder that has been looked into. */
  readonly #members = new Map<string, readonly TagDescription[]>();

  constructor(root: TagTemplate, typeNames: readonly string[], revision: string) {
    this.root = root;
    this.typeNames = typeNames;
    this.revision = revision;
  }

  describe(path: string): TagDescription | undefined {
    const own = this.#describeOwn(path);
    const target = own ? undefined : this.#targetOf(path);
    return own ?? (target && { ...target, path, link: target.path });
  }

  /** The tags that pass a test, each holder before its members. A link is among them, but not what lies below it. */
  filter(test: (tag: TagDescription) => boolean): TagDescription[] {
    const found: TagDescription[] = [];
    visit(this.root, ROOT_PATH, (template, path) => {
      const tag = describeTemplate(template, path);
      if (test(tag)) found.push(tag);
    });
    return found;
  }

  firstOfType(type: string): TagDescription | undefined {
    const ofType = new TemplateFilter(
      ({ description }) => isOfType(description, type) && description.link === undefined,
    );
    let template: TagTemplate | undefined = this.root;
    let path = ROOT_PATH;
    while (template && !ofType.matches(template)) {
      template = template.members?.items.find((member) => ofType.count(member) > 0);
      path = joinPath(path, template?.name ?? '');
    }
    return template && describeTemplate(template, path);
  }

  members(path: string): readonly TagDescription[] {
    const target = this.#targetOf(path)?.path ?? path;
    const members =
      this.#members.get(target) ??
      (this.#templateAt(target)?.members?.items ?? []).map((member) =>
        describeTemplate(member, joinPath(target, member.name)),
      );
    this.#members.set(target, members);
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
    const found: TagDescription[] = [];
    visit(this.root, ROOT_PATH, (template, path) => {
      const wording = `${path} ${template.caption ?? ''}`.toLowerCase();
      if (words.every((word) => wording.includes(word))) found.push(describeTemplate(template, path));
    });
    return found;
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

  #templateAt(path: string): TagTemplate | undefined {
    let template: TagTemplate | undefined = this.root;
    for (const name of splitPath(path)) template = template?.members?.items[template.members.indexOf(name)];
    return template;
  }

  #describeOwn(path: string): TagDescription | undefined {
    const template = this.#templateAt(path);
    return template && describeTemplate(template, path);
  }

  #targetOf(path: string): TagDescription | undefined {
    const target = followLinks(path, (step) => this.#describeOwn(step));
    return target === undefined ? undefined : this.#describeOwn(target);
  }
}

/** Goes through all that lies below a template. */
function visit(
  { members }: TagTemplate,
  holder: string,
  take: (template: TagTemplate, path: string) => void,
): void {
  for (const member of members?.items ?? []) {
    const path = holder === ROOT_PATH ? member.name : `${holder}.${member.name}`;
    take(member, path);
    if (member.members) visit(member, path, take);
  }
}
