import { compileExpression } from '../../../../shared/grammar/compile-expression.ts';
import { parsePath } from '../../../../shared/grammar/parse-expression.ts';
import {
  resolvePath,
  type PathContext,
  type PathReference,
} from '../../../../shared/grammar/path-reference.ts';
import { valueAt } from '../../../../shared/model/key-path.ts';
import { placeOf } from '../../../../shared/model/layout/layers.ts';
import { TYPES_FOLDER, type LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { TagSettings } from '../../../../shared/model/project-schema.ts';
import { joinPath, parentPath, ROOT_PATH } from '../../../../shared/model/tag-path.ts';
import { GrammarError } from '../../../../shared/grammar/grammar-error.ts';
import { Compiler } from '../../../plant/link/compiler.ts';
import { SettingError } from '../../../../shared/model/setting-error.ts';
import type { YamlFile } from '../../../project/yaml/yaml-file.ts';
import { stepsIn } from '../../scenarios/written-steps.ts';
import { mentionFrom, referenceOfPlainPath, type Mention, type YamlSite } from './mention.ts';
import type { Survey } from './survey.ts';

/** The paths in formulas, links, lists, alarms, procedures and reports. */
export function* modelMentions(survey: Survey): Generator<Mention> {
  const { definition, externals } = survey.loaded;
  const compiler = new Compiler(externals, definition.timeZone);
  for (const [name, { tags }] of Object.entries(definition.reports ?? {}))
    for (const [index, { tag }] of tags.entries()) {
      const at = ['reports', name, 'tags', index, 'tag'];
      yield mentionFrom(
        { kind: 'yaml', file: survey.files.fileOf(at), at, form: 'names' },
        referenceOfPlainPath(tag),
        ROOT_PATH,
      );
    }
  for (const node of survey.layout.everything()) {
    try {
      yield* mentionsOf(node, survey, compiler);
    } catch (error) {
      // Only the code of a masked tag can be unreadable in a model that runs.
      if (!(error instanceof GrammarError || error instanceof SettingError)) throw error;
    }
  }
}

function inContext(site: YamlSite, references: readonly PathReference[], context: PathContext): Mention[] {
  return references.flatMap((reference) => {
    const base = resolvePath({ ...reference, names: [] }, context);
    return base === undefined ? [] : mentionFrom(site, reference, base);
  });
}

function* mentionsOf(
  { path, settings, expansion }: LayoutNode,
  survey: Survey,
  compiler: Compiler,
): Generator<Mention> {
  const { formula, link, collect, alarms = {}, summary, procedures = [] } = settings;
  const { model } = survey.loaded;
  const context = { current: parentPath(path), self: path };
  const siteOf = (key: keyof TagSettings, ...inner: string[]): YamlSite => {
    const at = placeOf(expansion.layers, key, ...inner);
    return { kind: 'yaml', file: survey.files.fileOf(at), at, form: 'code', owner: path };
  };
  const pathsIn = (code: string): readonly PathReference[] =>
    compileExpression(compiler.expression(code)).references;
  const itemsOf = (list: string): string[] => {
    const tag = model.find(list);
    return tag ? model.itemsOf(tag, 'possible').map((item) => item.path) : [];
  };

  if (formula !== undefined) yield* inContext(siteOf('formula'), pathsIn(formula), context);
  if (link !== undefined) yield* inContext(siteOf('link'), [parsePath(link)], context);
  if (collect?.under !== undefined)
    yield* inContext(siteOf('collect', 'under'), [parsePath(collect.under)], context);
  if (collect?.where !== undefined)
    for (const candidate of [joinPath(TYPES_FOLDER, collect.type), ...itemsOf(path)])
      yield* inContext(siteOf('collect', 'where'), pathsIn(collect.where), {
        current: candidate,
        self: candidate,
      });

  for (const [name, { when }] of Object.entries(alarms))
    if (when !== undefined) yield* inContext(siteOf('alarms', name, 'when'), pathsIn(when), context);
  if (summary?.under !== undefined)
    yield* inContext(siteOf('summary', 'under'), [parsePath(summary.under)], context);
  if (summary?.when !== undefined) {
    const own = model.tags.get(path);
    const watchers = (own && model.summaries.get(own)?.watchers) ?? [];
    for (const member of [joinPath(TYPES_FOLDER, summary.type ?? ''), ...watchers.map(({ tag }) => tag.path)])
      yield* inContext(siteOf('summary', 'when'), pathsIn(summary.when), { current: member, self: member });
  }

  for (const [index, each] of procedures.entries()) {
    const site = siteOf('procedures', String(index), 'run');
    const meanings = new Map<PathReference, Mention[]>();
    for (const [reference, { access }] of compiler.procedure(each, index).procedure.syntax.uses) {
      if (access.kind === 'tag') meanings.set(reference, inContext(site, [reference], context));
      if (access.kind !== 'item') continue;
      const items = (meanings.get(access.list) ?? []).flatMap((list) => itemsOf(list.path));
      meanings.set(
        reference,
        items.map((item) => mentionFrom(site, reference, item, 1)),
      );
    }
    for (const mentions of meanings.values()) yield* mentions;
  }
}

const STEPS_BY_PATH = ['set', 'raw', 'quality', 'write', 'expect', 'expect-write'];

export function* scenarioMentions(file: YamlFile): Generator<Mention> {
  const mention = (at: PropertyKey[], form: YamlSite['form'], written: unknown): Mention =>
    mentionFrom({ kind: 'yaml', file, at, form }, referenceOfPlainPath(String(written)), ROOT_PATH);
  for (const [at, step] of stepsIn(file)) {
    const entriesAt = (...keys: string[]): [string, unknown][] => Object.entries(valueAt(step, keys) ?? {});
    for (const kind of STEPS_BY_PATH)
      for (const [path] of entriesAt(kind)) yield mention([...at, kind, path], 'key', path);
    for (const keys of [['expect-no-write'], ['open', 'slots']])
      for (const [key, path] of entriesAt(...keys)) yield mention([...at, ...keys, key], 'names', path);
  }
}
