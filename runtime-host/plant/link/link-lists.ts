import { isGood, Quality } from '../../../shared/model/quality.ts';
import { constant, isGoodAndTrue, type Sample } from '../../../shared/model/sample.ts';
import { inSetting } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { type Calculation, Formula } from '../model/formula.ts';
import type { Tag } from '../model/tag.ts';
import { bindExpression } from './bind-expression.ts';
import { attemptSteps, type Linking } from './linking.ts';

/** Fills every `collect`. A list's own value is its length. */
export function* linkLists(linking: Linking, lists: Iterable<Tag>): Steps {
  for (const list of lists) yield* attemptSteps(linking, list, linkList(linking, list));
}

function* linkList({ model, compiler, types }: Linking, tag: Tag): Steps {
  const { type = '', under, where = 'true' } = tag.settings.collect ?? {};
  const candidates = yield* types.select(tag, 'collect', type, under);
  const tests: Calculation[] = [];
  const reads: Tag[] = [];
  for (const { path } of candidates) {
    // In `where`, plain names are the candidate's members.
    const test = inSetting(['collect', 'where'], () =>
      bindExpression(
        model,
        compiler.expression(where),
        { current: path, self: path },
        { wanted: 'number', taker: '"where"' },
      ),
    );
    tests.push(test);
    reads.push(...test.reads);
    yield;
  }
  const usesClock = tests.some((test) => test.usesClock);
  const evaluateAll = (now: number): { items: Tag[]; results: Sample[] } => {
    const results = tests.map((test) => test.evaluate(now));
    return {
      results,
      items: candidates.filter((_candidate, at) => results[at] && isGoodAndTrue(results[at])),
    };
  };

  if (reads.length === 0 && !usesClock) {
    const fixed = evaluateAll(0).items;
    model.lists.set(tag, { candidates: fixed, isFixed: true, items: () => fixed });
    model.newFormulas.push(new Formula(tag, lengthOf(fixed)));
    return;
  }
  let present: readonly Tag[] = [];
  const evaluate = (now: number): Sample => {
    const { items, results } = evaluateAll(now);
    const isSure = results.every(({ quality }) => isGood(quality));
    present = items;
    return { value: items.length, quality: isSure ? Quality.calculated : Quality.badOperand, time: now };
  };
  model.lists.set(tag, { candidates, isFixed: false, items: () => present });
  model.newFormulas.push(new Formula(tag, { evaluate, reads, usesClock }));
}

function lengthOf({ length }: readonly Tag[]): Calculation {
  return { evaluate: () => constant(length), reads: [], usesClock: false };
}
