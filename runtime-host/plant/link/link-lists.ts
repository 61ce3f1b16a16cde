import { isGood, Quality } from '../../../shared/model/quality.ts';
import { constant, isGoodAndTrue } from '../../../shared/model/sample.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { Compiler } from './compiler.ts';
import { bindExpression, formulaOf } from './link-formulas.ts';
import { pointAt } from './link-links.ts';
import type { Model } from '../model/model.ts';
import { inSetting, reporting, type Pending, type ReportFault } from '../../../shared/model/setting-error.ts';
import { Tag } from '../model/tag.ts';
import { TypeIndex } from './type-index.ts';

/** Fills every `collect`. A list's own value is its length. Returns the tags whose changes each list follows. */
export function collectLists(
  model: Model,
  pending: readonly Pending[],
  compiler: Compiler,
  report: ReportFault,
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
      const { type, under, where = 'true' } = collect;
      const candidates = index.select(tag, 'collect', type, under);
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
