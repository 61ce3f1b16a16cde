import { printPath } from '../../../../shared/grammar/print-expression.ts';
import { explainUnknownPath } from '../../../../shared/model/catalogue.ts';
import { declarationOf } from '../../../../shared/model/layout/declarations.ts';
import { isInType } from '../../../../shared/model/layout/layout.ts';
import { parentPath, ROOT_PATH } from '../../../../shared/model/tag-path.ts';
import type { Subject, Use } from '../../../../shared/protocol/workbench.ts';
import { InputError } from '../../../base/input-error.ts';
import { usesOfColour } from './colour-sites.ts';
import type { Mention } from './mention.ts';
import { modelMentions, scenarioMentions } from './model-mentions.ts';
import { clonesOfSymbol, sitesOfName } from './name-sites.ts';
import { screenMentions } from './screen-mentions.ts';
import type { Survey } from './survey.ts';

export function* allMentions(survey: Survey): Generator<Mention> {
  yield* modelMentions(survey);
  yield* screenMentions(survey);
  for (const file of survey.scenarios) yield* scenarioMentions(file);
}

export function findUses(survey: Survey, { kind, name }: Subject): Use[] {
  switch (kind) {
    case 'tag':
      return inOrder(usesOfTag(survey, name));
    case 'symbol':
      return inOrder(clonesOfSymbol(survey, name).map((clone) => survey.describeShape(clone, name)));
    case 'colour':
      return inOrder(usesOfColour(survey, name));
    default:
      return inOrder(sitesOfName(survey, kind, name).map((site) => survey.describe(site)));
  }
}

/** Each once, by file and line. */
export function inOrder<Each extends Use>(uses: readonly (Each | undefined)[]): Each[] {
  const distinct = new Map(uses.flatMap((use) => (use ? [[JSON.stringify(use), use] as const] : [])));
  return [...distinct.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

/** A use of a member is a use of its object. What the object's own code does with it is not. */
function usesOfTag(survey: Survey, path: string): (Use | undefined)[] {
  const { layout, loaded } = survey;
  const isOneTag = !isInType({ path }) && (layout.find(path) ?? loaded.model.describe(path)) !== undefined;
  const tags = isOneTag ? [path] : declarationOf(layout, path)?.tags.map((tag) => tag.path);
  if (!tags) throw new InputError(explainUnknownPath(loaded.model, path));
  const wanted = new Set(tags);
  const isInside = (other: string | undefined): boolean =>
    other !== undefined && other !== ROOT_PATH && (wanted.has(other) || isInside(parentPath(other)));

  const found = new Map<unknown, Use | undefined>();
  for (const { site, path: target, reference, origin } of allMentions(survey)) {
    if (
      !isInside(target) &&
      !isInside(survey.declaredPath(target)) &&
      !isInside(loaded.model.find(target)?.path)
    )
      continue;
    if ((site.kind === 'yaml' && isInside(site.owner)) || !survey.exists(target)) continue;
    const key =
      site.kind === 'yaml' ? [site.file?.name, ...site.at].join('\n') : (origin?.element ?? site.element);
    if (found.has(key)) continue;
    const use = survey.describe(site, origin?.element);
    // A procedure is too long to show, and the inside of a symbol is not what its user wrote.
    found.set(key, use && (origin || use.text.includes('\n') ? { ...use, text: printPath(reference) } : use));
  }
  return [...found.values()];
}
