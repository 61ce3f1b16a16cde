import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { withoutAttribute } from '../../../shared/bindings/fields.ts';
import { parsePath } from '../../../shared/grammar/parse-expression.ts';
import { isOfType } from '../../../shared/model/tag.ts';
import { joinPath, ROOT_PATH, splitPath } from '../../../shared/model/tag-path.ts';
import { VALUE_KEYS } from '../build/combinations.ts';
import type { Model } from '../model/model.ts';
import { contextOf, findTag, pathOf } from './references.ts';
import {
  inSetting,
  reporting,
  SettingError,
  type Pending,
  type ReportFault,
} from '../../../shared/model/setting-error.ts';
import type { Tag } from '../model/tag.ts';

const LONGEST_CHAIN = 100;

/** A link describes itself as its target does, under its own path and caption. */
export function pointAt(link: Tag, target: Tag): void {
  const { path, array, caption = target.description.caption } = link.description;
  link.description = { ...target.description, path, array, caption, link: target.path };
}

/** Points every link at the tag that it finally leads to. */
export function resolveLinks(model: Model, pending: readonly Pending[], report: ReportFault): void {
  const open = new Map(
    pending.filter(({ settings }) => settings.link !== undefined).map((each) => [each.tag, each]),
  );
  const resolve = (link: Pending, chain: readonly Tag[]): void => {
    const { tag, settings, layers } = link;
    open.delete(tag);
    reporting(layers, report, () => {
      const reference = inSetting(['link'], () => withoutAttribute(parsePath(settings.link ?? '')));
      // The links on the way must point somewhere first.
      let reached = ROOT_PATH;
      for (const name of splitPath(inSetting(['link'], () => pathOf(reference, contextOf(tag))))) {
        const step = model.tags.get(joinPath(reached, name));
        const next = step && open.get(step);
        if (!step) break;
        if (step === tag || chain.includes(step) || chain.length > LONGEST_CHAIN)
          throw new SettingError(
            `links lead to each other without end: ${[...chain, tag, step]
              .slice(-5)
              .map(({ path }) => path)
              .join(' → ')}`,
            ['link'],
            0,
          );
        if (next) resolve(next, [...chain, tag]);
        reached = step.description.link ?? step.path;
      }
      const target = inSetting(['link'], () => findTag(model, reference, contextOf(tag)));
      checkTarget(link, target);
      pointAt(tag, target);
    });
  };
  for (const link of open.values()) resolve(link, []);
}

/** What a link inherits says what it may point at. What stands beside it would be ignored. */
function checkTarget({ tag, layers }: Pending, target: Tag): void {
  const own = layers.findLast(({ definition }) => definition.link !== undefined)?.definition ?? {};
  const idle =
    ([...VALUE_KEYS, 'unit', 'alarms'] as const).find((key) => own[key] !== undefined) ??
    (own.members && 'members');
  if (idle)
    throw new SettingError(`a link is its target in all but its caption, so it takes no "${idle}"`, ['link']);

  const { dataType, types: [type] = [] } = tag.description;
  const given = target.description;
  const fits = dataType
    ? given.dataType && kindOfReading(dataType) === kindOfReading(given.dataType)
    : type === undefined || isOfType(given, type);
  if (!fits)
    throw new SettingError(
      `${tag.path} is of the type ${dataType ?? type ?? ''}, and ${target.path} is not`,
      ['link'],
      0,
    );
}
