import { withoutAttribute } from '../../../shared/bindings/fields.ts';
import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { parsePath } from '../../../shared/grammar/parse-expression.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { splitPath } from '../../../shared/model/tag-path.ts';
import { isOfType } from '../../../shared/model/tag.ts';
import type { Tag } from '../model/tag.ts';
import { attempt, type Linking } from './linking.ts';
import { contextOf, findTag, pathOf } from './references.ts';

const LONGEST_CHAIN = 100;

/** Finds the tag that each link finally leads to. */
export function* linkLinks(linking: Linking, links: Iterable<Tag>): Steps {
  const { model } = linking;
  const visited = new Set<Tag>();

  const resolve = (link: Tag, chain: readonly Tag[]): void => {
    visited.add(link);
    attempt(linking, link, () => {
      const reference = inSetting(['link'], () => withoutAttribute(parsePath(link.settings.link ?? '')));
      // The links on the way must point somewhere first.
      let reached = model.tags.root;
      for (const name of splitPath(inSetting(['link'], () => pathOf(reference, contextOf(link))))) {
        const step = reached.member(name);
        if (!step) break;
        if (step === link || chain.includes(step) || chain.length > LONGEST_CHAIN) {
          const paths = [...chain, link, step].slice(-5).map(({ path }) => path);
          throw new SettingError(`links lead to each other without end: ${paths.join(' → ')}`, ['link'], 0);
        }
        if (step.settings.link !== undefined && !visited.has(step)) resolve(step, [...chain, link]);
        reached = model.links.get(step) ?? step;
      }
      const target = inSetting(['link'], () => findTag(model, reference, contextOf(link)));
      checkTarget(link, target);
      model.links.set(link, target);
    });
  };
  for (const link of links) {
    if (!visited.has(link)) resolve(link, []);
    yield;
  }
}

/** The type that a link inherits says what it may point at. */
function checkTarget(link: Tag, target: Tag): void {
  const { dataType, types: [type] = [] } = link.template.traits.description;
  const given = target.template.traits.description;
  const fits = dataType
    ? given.dataType && kindOfReading(dataType) === kindOfReading(given.dataType)
    : type === undefined || isOfType(given, type);
  if (!fits)
    throw new SettingError(
      `${link.path} is of the type ${dataType ?? type ?? ''}, and ${target.path} is not`,
      ['link'],
      0,
    );
}
