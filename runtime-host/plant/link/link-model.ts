import type { Severity } from '../../../shared/model/problem.ts';
import type { ProjectDefinition, TagSettings } from '../../../shared/model/project-schema.ts';
import type { SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import { createGenerator } from '../model/generators.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import type { Compiler } from './compiler.ts';
import { addConnectionAlarm } from './connection-alarm.ts';
import { KeptFormulas, type Succession } from './kept-formulas.ts';
import { linkAlarms } from './link-alarms.ts';
import { linkFormulas } from './link-formulas.ts';
import { linkLinks } from './link-links.ts';
import { linkLists } from './link-lists.ts';
import { linkProcedures } from './link-procedures.ts';
import type { Linking } from './linking.ts';
import { TypeIndex } from './type-index.ts';

export interface LinkOptions {
  readonly compiler: Compiler;
  readonly connections: ProjectDefinition['connections'];
  /**
   * The tags whose formulas, alarms and procedures are linked. Left out, it is all that have any. A check gives only
   * one of each set of alike instances.
   */
  readonly only?: readonly Tag[];
  /** Left out, no formula is kept from an earlier model. */
  readonly succession?: Succession;
  /** Left out, a mistake throws, since the model should have been checked. */
  readonly report?: Linking['report'];
}

/** Whether a tag's settings name other tags, which can be found only once all exist. */
export function namesOthers({ link, collect, formula, procedures, alarms, summary }: TagSettings): boolean {
  return (link ?? collect ?? formula ?? procedures ?? alarms ?? summary) !== undefined;
}

/** Ties a model's links, lists, formulas, alarms and procedures to the tags that they name. It changes no tag. */
export function* linkModel(
  model: Model,
  { compiler, connections, only, succession, report = refuse }: LinkOptions,
): Steps {
  let errors = 0;
  const linking: Linking = {
    model,
    compiler,
    types: new TypeIndex(model),
    report: (tag, fault, severity) => {
      errors += Number(severity !== 'warning');
      report(tag, fault, severity);
    },
  };
  const select = (test: (settings: TagSettings) => unknown): Iterable<Tag> =>
    model.tags.select(new TemplateFilter(({ settings }) => Boolean(test(settings))));

  for (const [name, settings] of Object.entries(connections)) addConnectionAlarm(model, name, settings);
  // Each part would only echo the errors of the one before.
  yield* linkLinks(
    linking,
    select(({ link }) => link !== undefined),
  );
  if (errors > 0) return;
  yield* linkLists(
    linking,
    select(({ collect }) => collect),
  );
  if (errors > 0) return;
  const kept = succession && new KeptFormulas(model, succession);
  const calculated =
    only ??
    (kept ? yield* kept.tagsToLink() : select(({ formula, collect }) => (formula ?? collect) !== undefined));
  yield* linkFormulas(linking, calculated, kept);
  if (kept) yield* kept.join();
  yield* linkGenerators(model, only ?? select(({ generate }) => generate));
  yield* linkAlarms(linking, only ?? select(({ alarms, summary }) => alarms ?? summary));
  yield* linkProcedures(linking, only ?? select(({ procedures }) => procedures));
}

function* linkGenerators(model: Model, tags: Iterable<Tag>): Steps {
  for (const tag of tags) {
    const { generate } = tag.settings;
    if (generate && tag.source?.kind !== 'formula')
      model.generators.push({ tag, generate: createGenerator(generate) });
    yield;
  }
}

function refuse({ path }: Tag, fault: SettingError, severity?: Severity): void {
  if (severity !== 'warning')
    throw new Error(`${path} has a mistake that its check has missed: ${fault.message}`);
}
