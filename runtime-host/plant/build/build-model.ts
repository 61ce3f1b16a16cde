import { isDeepStrictEqual } from 'node:util';
import type { ExtraFunctions } from '../../../shared/grammar/functions.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import { isLeftOut, placeOf } from '../../../shared/model/layout/layers.ts';
import { Layout, type LayoutNode } from '../../../shared/model/layout/layout.ts';
import type { ProjectDefinition, TagSettings } from '../../../shared/model/project-schema.ts';
import { joinPath, SERVICE } from '../../../shared/model/tag-path.ts';
import { checkAlarms, linkAlarms } from '../link/link-alarms.ts';
import { suggestLibrary } from '../../base/files/type-libraries.ts';
import { Compiler } from '../link/compiler.ts';
import { linkFormulas } from '../link/link-formulas.ts';
import { linkProcedures } from '../link/link-procedures.ts';
import { checkReports } from './check-reports.ts';
import { addServiceTags } from '../scan/diagnostics.ts';
import { resolveLinks } from '../link/link-links.ts';
import { collectLists } from '../link/link-lists.ts';
import { Model } from '../model/model.ts';
import { reporting, type Pending } from '../../../shared/model/setting-error.ts';
import { Tag } from '../model/tag.ts';
import { TagFactory } from './traits-factory.ts';
import { ModelWarnings } from './warnings/model-warnings.ts';

const MOST_TAGS = 2_000_000;

/** Turns a valid definition into tags. The model may run only if no fault is an error. */
export function buildModel(
  definition: ProjectDefinition,
  externals: ExtraFunctions,
): { model: Model; faults: KeyFault[] } {
  const builder = new ModelBuilder(definition, externals);
  return { model: builder.build(), faults: [...builder.faults.values()] };
}

class ModelBuilder {
  /** A mistake in a type comes up in each instance, and is kept once. */
  readonly faults = new Map<string, KeyFault>();
  readonly #definition: ProjectDefinition;
  readonly #model: Model;
  readonly #layout: Layout;
  readonly #factory: TagFactory;
  readonly #compiler: Compiler;
  readonly #warnings: ModelWarnings;
  /** The tags that name others, which can be found only once all exist. */
  readonly #pending: Pending[] = [];
  #visits = 0;

  readonly #report = (fault: KeyFault): void => {
    const key = JSON.stringify(fault.at);
    if (!this.faults.has(key)) this.faults.set(key, fault);
  };

  constructor(definition: ProjectDefinition, externals: ExtraFunctions) {
    this.#definition = definition;
    this.#model = new Model(Object.keys(definition.types));
    this.#layout = new Layout(definition, { report: this.#report, suggestLibrary });
    this.#factory = new TagFactory(definition);
    this.#compiler = new Compiler(externals, definition.timeZone);
    this.#warnings = new ModelWarnings(definition);
  }

  build(): Model {
    const [definition, model, pending, report] = [this.#definition, this.#model, this.#pending, this.#report];
    this.#addTag(this.#layout.root);
    if (model.tags.has(SERVICE))
      report({
        at: ['tags', SERVICE],
        message: `"${SERVICE}" holds the host's own tags; choose another name`,
      });
    else addServiceTags(model, definition.connections, report);
    this.#visits = 0;
    for (const type of Object.keys(definition.types)) this.#checkType(this.#layout.type(type));

    // Each step would only echo the errors of the one before.
    if (this.#isSound) resolveLinks(model, pending, report);
    const listReads = this.#isSound ? collectLists(model, pending, this.#compiler, report) : undefined;
    if (listReads && this.#isSound) {
      linkFormulas(model, pending, listReads, this.#compiler, report);
      linkAlarms(model, pending, this.#compiler, report);
      linkProcedures(model, pending, this.#compiler, report);
      checkReports(definition, model, report);
    }
    // A place keeps only its first fault, so a warning that came earlier could hide an error.
    if (this.#isSound) for (const warning of this.#warnings.finish(model)) report(warning);
    return model;
  }

  get #isSound(): boolean {
    return [...this.faults.values()].every(({ severity }) => severity === 'warning');
  }

  /** Returns whether the tag is in the model. */
  #addTag(node: LayoutNode): boolean {
    if (++this.#visits > MOST_TAGS) {
      this.#report({
        at: ['tags'],
        message: `the model has more than the limit of ${MOST_TAGS.toLocaleString('en')} tags`,
      });
      return false;
    }
    const {
      path,
      settings,
      expansion: { layers },
    } = node;
    if (settings.masked) {
      this.#model.masked.add(path);
      return false;
    }
    const tag =
      reporting(layers, this.#report, () => this.#factory.create(node)) ??
      new Tag(this.#factory.describe(node));
    this.#model.tags.set(path, tag);
    if (tag.description.isArchived) this.#model.hasArchive = true;
    if (namesOthers(settings)) this.#pending.push({ tag, settings, layers });
    this.#warnings.checkTag(node, tag);

    const names: string[] = [];
    for (const member of this.#layout.eachMember(node))
      if (!isLeftOut(member.layers) && this.#addTag(member)) names.push(member.name);
    if (names.length > 0) tag.memberNames = names;
    if (node.number === 2) this.#checkStride(node);
    return true;
  }

  /** With no stride, every element of an array would read and command the same device. */
  #checkStride({ path, expansion: { layers } }: LayoutNode): void {
    const { tags } = this.#model;
    const pointsIn = (holder: string): unknown[] => {
      const { source, memberNames = [] } = tags.get(holder) ?? {};
      const own = source?.kind === 'device' ? [[source.point.connection, source.point.address]] : [];
      return [...own, ...memberNames.flatMap((name) => pointsIn(joinPath(holder, name)))];
    };
    const [first, points] = [`${path.slice(0, -1)}1`, pointsIn(path)];
    if (points.length > 0 && isDeepStrictEqual(points, pointsIn(first)))
      this.#report({
        at: placeOf(layers, 'count'),
        severity: 'warning',
        message: `${first} and ${path} have the same addresses; give the array a "stride"`,
      });
  }

  /** A type that has no instance yet is checked all the same, as far as it can be. */
  #checkType(node: LayoutNode): void {
    if (++this.#visits > MOST_TAGS) return;
    reporting(node.expansion.layers, this.#report, () => {
      this.#factory.checkNames(node.settings);
      this.#compiler.checkSyntax(node.settings);
      checkAlarms(node.settings, this.#compiler);
    });
    this.#warnings.checkSettings(node);
    for (const member of this.#layout.eachMember(node))
      if ((member.number ?? 1) === 1) this.#checkType(member);
  }
}

function namesOthers({ link, collect, formula, procedures, alarms, summary }: TagSettings): boolean {
  return (link ?? collect ?? formula ?? procedures ?? alarms ?? summary) !== undefined;
}
