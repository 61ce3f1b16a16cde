import { libraryFile } from '../../../../shared/bindings/symbols/libraries.ts';
import { symbolCopiesIn } from '../../../../shared/bindings/symbols/symbol-copies.ts';
import { markupElementsOf } from '../../../../shared/bindings/shape-markup.ts';
import { renameIds } from '../../../../shared/bindings/symbols/transplant.ts';
import { setAttribute, setHref } from '../../../../shared/document/edits.ts';
import { isValidId } from '../../../../shared/document/references.ts';
import { explainUnknownPath } from '../../../../shared/model/catalogue.ts';
import { declarationOf } from '../../../../shared/model/layout/declarations.ts';
import { faultInName, namedMembers } from '../../../../shared/model/layout/members.ts';
import { formatProblem, hasErrors } from '../../../../shared/model/problem.ts';
import { CONNECTIONS, joinPath, parentPath } from '../../../../shared/model/tag-path.ts';
import { someOf, type RenamePreview, type Subject } from '../../../../shared/protocol/workbench.ts';
import { InputError } from '../../../base/input-error.ts';
import { ModelFiles } from '../model-files.ts';
import { tokenOf, type Plan } from '../plan.ts';
import type { DryRun } from '../dry-run.ts';
import { renameColour } from './colour-sites.ts';
import type { Mention } from './mention.ts';
import { clonesOfSymbol, sitesOfName, splitSymbol } from './name-sites.ts';
import { PathRenamer } from './rename-paths.ts';
import { Rewriter } from './rewriter.ts';
import { Survey } from './survey.ts';
import { allMentions, inOrder } from './uses.ts';

const SECTIONS = { type: 'types', enum: 'enums', connection: 'connections' } as const;

/** The new name of each tag that gets one, by its old path. */
type NewNames = ReadonlyMap<string, string>;

/** Works out a rename, and proves on a dry run that it breaks nothing. Throws `InputError`. */
export async function planRename(
  survey: Survey,
  { kind, name }: Subject,
  to: string,
  dryRun: DryRun,
): Promise<{ report: RenamePreview; plan: Plan }> {
  if (kind === 'screen') throw new InputError('a screen is renamed with PATCH /api/screens/NAME');
  const { shelf, symbols } = survey.project;
  const [unreadable] = [
    ...shelf.names.flatMap((screen) => shelf.get(screen)?.fault ?? []),
    ...symbols.problems.filter(({ file }) =>
      [...symbols.libraries].some(([library, document]) => !document && libraryFile(library) === file),
    ),
  ];
  if (unreadable)
    throw new InputError(
      `a file cannot be read, and so could not follow; mend it first: ${formatProblem(unreadable)}`,
    );

  const rewriter = new Rewriter(survey);
  const mentions = resolvedMentions(survey);
  let names: NewNames = new Map();
  if (kind === 'symbol') renameSymbol(survey, rewriter, name, to);
  else if (kind === 'colour') renameColour(survey, rewriter, name, to);
  else
    names =
      kind === 'tag' ? renameTag(survey, rewriter, name, to) : renameEntry(survey, rewriter, kind, name, to);
  new PathRenamer(survey, rewriter, names).rename(names.size > 0 ? mentions : []);

  const moves = [...names]
    .filter(([path]) => survey.loaded.model.has(path))
    .map(([path, each]) => [path, joinPath(parentPath(path), each)] as const);
  const plan = { files: rewriter.finish(), moves: new Map(moves) };
  await prove(plan, dryRun, mentions);
  const files = plan.files.map(({ file }) => file);
  return {
    plan,
    report: { rewrites: someOf(inOrder(rewriter.rewrites)), files, tags: moves.length, token: tokenOf(plan) },
  };
}

function resolvedMentions(survey: Survey): Mention[] {
  return [...allMentions(survey)].filter(({ path }) => survey.exists(path));
}

function renameTag(survey: Survey, rewriter: Rewriter, path: string, to: string): NewNames {
  const declaration = declarationOf(survey.layout, path);
  const array = survey.layout.find(path)?.array;
  if (!declaration && !survey.exists(path))
    throw new InputError(explainUnknownPath(survey.loaded.model, path));
  if (array !== undefined) throw new InputError(`${path} has its name from the array ${array}; rename that`);
  if (!declaration || !survey.files.fileOf(declaration.at))
    throw new InputError(`${path} has its name from something built in, so it cannot be renamed`);
  const fault = faultInName(to);
  if (fault) throw new InputError(fault);

  const names = new Map(declaration.tags.map((tag) => [tag.path, `${to}${tag.number ?? ''}`]));
  for (const parent of new Set(declaration.tags.flatMap((tag) => tag.parent ?? [])))
    if (namedMembers(parent.expansion.layers)?.has(to))
      throw new InputError(`there is already a tag ${joinPath(parent.path, to)}`);
  for (const [old, name] of names)
    if (survey.exists(joinPath(parentPath(old), name)))
      throw new InputError(`there is already a tag ${joinPath(parentPath(old), name)}`);
  for (const { at, number } of declaration.keys) rewriter.renameKey(at, `${to}${number ?? ''}`);
  return names;
}

function renameEntry(
  survey: Survey,
  rewriter: Rewriter,
  kind: keyof typeof SECTIONS,
  name: string,
  to: string,
): NewNames {
  const section = SECTIONS[kind];
  if (!survey.files.fileOf([section, name]))
    throw new InputError(`the project has no ${kind} "${name}" of its own`);
  if (Object.hasOwn(survey.loaded.definition[section], to)) throw new InputError(`the name "${to}" is taken`);
  const fault = faultInName(to);
  if (fault) throw new InputError(fault);
  rewriter.renameKey([section, name], to);
  for (const site of sitesOfName(survey, kind, name)) rewriter.replace(site, to);
  return new Map(kind === 'connection' ? [[joinPath(CONNECTIONS, name), to]] : []);
}

function renameSymbol(survey: Survey, rewriter: Rewriter, name: string, to: string): void {
  const { library, id } = splitSymbol(name);
  const document = survey.ownLibraries.get(library);
  const symbol = document?.byId(id);
  if (!document || !symbol) throw new InputError(`the project has no symbol "${name}" of its own`);
  if (!isValidId(to))
    throw new InputError('an id starts with a letter, and holds only letters, digits and _ . -');
  if (document.byId(to)) throw new InputError(`the name "${to}" is taken`);
  rewriter.editShape(symbol, id, to, () =>
    document.root.subtree().forEach((element) => renameIds(element, (each) => (each === id ? to : each))),
  );
  for (const clone of clonesOfSymbol(survey, name))
    if (clone.href?.startsWith('#') === false)
      rewriter.editShape(clone, id, to, () =>
        setHref(clone, clone.href?.replace(/#.*/, () => `#${to}`) ?? ''),
      );
  for (const copy of [...survey.drawings.keys()].flatMap(symbolCopiesIn)) {
    const mark = markupElementsOf(copy.element).find(({ localName }) => localName === 'symbol');
    if (mark && copy.library === library && copy.name === id)
      rewriter.editShape(copy.element, id, to, () => setAttribute(mark, 'name', to));
  }
}

/** No check would notice a path that falls back to a default, or that a procedure's variable of the new name hides. */
async function prove(plan: Plan, dryRun: DryRun, before: readonly Mention[]): Promise<void> {
  const { problems, effects } = await dryRun.judge(plan);
  const { planned } = dryRun;
  const broken = [...problems, ...effects].find((problem) => hasErrors([problem]));
  if (broken || !planned.loaded)
    throw new InputError(
      `nothing was renamed, because this would follow: ${broken ? formatProblem(broken) : ''}`,
    );
  const after = resolvedMentions(
    await Survey.of(planned, planned.loaded, await ModelFiles.read(planned.folder, planned.cache)),
  );
  const countOf = (mentions: readonly Mention[]): number =>
    mentions.filter(({ site }) => site.kind === 'yaml' || site.element.localName !== 'map').length;
  if (countOf(after) < countOf(before))
    throw new InputError(
      'nothing was renamed, because a path would no longer reach its tag; a procedure may have a variable of the new name',
    );
}
