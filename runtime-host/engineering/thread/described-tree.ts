import { joinPath, lastName } from '../../../shared/model/tag-path.ts';
import { TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import {
  MemberList,
  type TagTemplate,
  type TagTraits,
  templateOf,
  traitsOf,
} from '../../../shared/model/templates/template.ts';
import type { Model } from '../../plant/model/model.ts';
import type { Tag } from '../../plant/model/tag.ts';

/**
 * A model's templates with nothing in them but names and descriptions, which is all that the designer may know of
 * the running model: an address or a formula may hold what the host has read from its environment.
 * Each link has its target's description here, and each fixed list has its items.
 */
export function describedTree(model: Model): TagTemplate {
  const linking = new TemplateFilter(
    ({ settings }) => settings.link !== undefined || settings.collect !== undefined,
  );
  const lists = new Map<MemberList, MemberList>();
  const traits = new Map<TagTraits, TagTraits>();

  const strip = ({ name, caption, traits: full, members }: TagTemplate, own?: MemberList): TagTemplate => {
    const bare = traits.get(full) ?? traitsOf(full.description);
    traits.set(full, bare);
    return templateOf(name, bare, { caption }, own ?? (members && stripAll(members)));
  };
  const stripAll = (members: MemberList): MemberList => {
    const list = lists.get(members) ?? new MemberList(members.items.map((member) => strip(member)));
    lists.set(members, list);
    return list;
  };
  const linkAt = (path: string): TagTemplate => {
    const { path: own, caption, ...description } = model.describe(path) ?? { path };
    return templateOf(lastName(own), traitsOf(description), { caption });
  };
  // The instances that hold links cannot share their members, since each link has a target of its own.
  const describe = (tag: Tag): TagTemplate => {
    const { template, path } = tag;
    if (linking.count(template) === 0) return strip(template);
    if (model.links.has(tag)) return linkAt(path);
    const members = model.lists.has(tag)
      ? model.memberNames(path).map((name) => linkAt(joinPath(path, name)))
      : tag.members.map(describe);
    return strip(template, new MemberList(members));
  };
  return describe(model.tags.root);
}
