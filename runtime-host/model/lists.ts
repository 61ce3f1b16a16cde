import { withoutAttribute } from '../../shared/bindings/fields.ts';
import { parsePath } from '../../shared/grammar/parse-expression.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { constant, isGoodAndTrue } from '../../shared/model/sample.ts';
import { DATA_TYPES } from '../../shared/model/tag.ts';
import { joinPath, parentPath, ROOT_PATH, SERVICE } from '../../shared/model/tag-path.ts';
import type { Compiler } from '../logic/compiler.ts';
import { bindExpression, formulaOf } from '../logic/link-formulas.ts';
import { pointAt } from './links.ts';
import type { Model } from './model.ts';
import { contextOf, findTag } from './references.ts';
import { inSetting, reporting, SettingError, type Pending, type Report } from './setting-error.ts';
import { Tag } from './tag.ts';

/** Fills every `collect`. A list's own value is its length. Returns the tags whose changes each list follows. */
export function collectLists(
  model: Model,
  pending: readonly Pending[],
  compiler: Compiler,
  report: Report,
): Map<Tag, Tag[]> {
  const reads = new Map<Tag, Tag[]>();
  const index = new TypeIndex(model);
  for (const {
    tag,
    settings: { collect },
    layers,
  } of pending) {
    if (!collect) continue;
    reporting(layers, report, () => {
      const { type, under = '@root', where = 'true' } = collect;
      const known = [...model.typeNames, ...DATA_TYPES];
      if (!known.includes(type))
        throw new SettingError(`unknown type "${type}"${suggestName(type, known)}`, ['collect', 'type'], 0);
      const holder = inSetting(['collect', 'under'], () =>
        findTag(model, withoutAttribute(parsePath(under)), contextOf(tag)),
      );
      const candidates = index.tagsOf(type, holder.path);
      // In `where`, plain names are the candidate's members.
      const tests = inSetting(['collect', 'where'], () =>
        candidates.map(({ path }) =>
          bindExpression(
            model,
            compiler.expression(where),
            { current: path, self: path },
            { wanted: 'number', taker: '"where"' },
          ),
        ),
      );
      const followed = tests.flatMap((test) => test.reads);
      const usesClock = tests.some((test) => test.usesClock);
      reads.set(tag, followed);
      if (followed.length > 0 || usesClock) keepLive(model, tag, candidates, tests, usesClock);
      else
        fix(
          model,
          tag,
          candidates.filter((_candidate, at) => isGoodAndTrue(tests[at]?.evaluate(0) ?? constant(false))),
        );
    });
  }
  return reads;
}

/** A list that cannot change has a member for each item, so that screens can show them. */
function fix(model: Model, list: Tag, items: readonly Tag[]): void {
  model.lists.set(list, { candidates: items, items: () => items });
  formulaOf(list).evaluate = () => constant(items.length);
  list.memberNames = items.map((item, at) => {
    const link = new Tag({ path: joinPath(list.path, `Item${at + 1}`) });
    pointAt(link, item);
    model.tags.set(link.path, link);
    return `Item${at + 1}`;
  });
}

function keepLive(
  model: Model,
  list: Tag,
  candidates: readonly Tag[],
  tests: readonly ReturnType<typeof bindExpression>[],
  usesClock: boolean,
): void {
  let items: readonly Tag[] = [];
  model.lists.set(list, { candidates, items: () => items });
  const formula = formulaOf(list);
  formula.usesClock = usesClock;
  formula.evaluate = (now) => {
    const results = tests.map((test) => test.evaluate(now));
    items = candidates.filter((_candidate, at) => results[at] && isGoodAndTrue(results[at]));
    return {
      value: items.length,
      quality: results.every(({ quality }) => isGood(quality)) ? Quality.calculated : Quality.badOperand,
      time: now,
    };
  };
}

/** Finds the tags of a type under any object, at a cost that does not grow with the number of lists. */
class TypeIndex {
  readonly #model: Model;
  readonly #byType = new Map<string, Map<string, Tag[]>>();

  constructor(model: Model) {
    this.#model = model;
  }

  tagsOf(type: string, under: string): readonly Tag[] {
    const byHolder = this.#byType.get(type) ?? this.#gather(type);
    this.#byType.set(type, byHolder);
    return byHolder.get(under) ?? [];
  }

  #gather(type: string): Map<string, Tag[]> {
    const byHolder = new Map<string, Tag[]>();
    for (const tag of this.#model.tags.values()) {
      const { path, dataType, types, link } = tag.description;
      if (
        (dataType !== type && !types?.includes(type)) ||
        link !== undefined ||
        path.startsWith(`${SERVICE}.`)
      )
        continue;
      for (let holder = path; holder !== ROOT_PATH;) {
        holder = parentPath(holder);
        if (!byHolder.get(holder)?.push(tag)) byHolder.set(holder, [tag]);
      }
    }
    return byHolder;
  }
}
