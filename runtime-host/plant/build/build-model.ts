import { checkAlarms } from '../link/link-alarms.ts';
import { placeOf } from '../../../shared/model/layout/layers.ts';
import type { ExtraFunctions } from '../../../shared/grammar/functions.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import { Layout, type LayoutNode } from '../../../shared/model/layout/layout.ts';
import { faultInName } from '../../../shared/model/layout/members.ts';
import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import { reporting } from '../../../shared/model/setting-error.ts';
import { runAtOnce } from '../../../shared/model/steps.ts';
import { isWithin, parentPath, SERVICE } from '../../../shared/model/tag-path.ts';
import { MemberList, type TagTemplate, templateOf } from '../../../shared/model/templates/template.ts';
import { suggestLibrary } from '../../base/files/type-libraries.ts';
import { Compiler } from '../link/compiler.ts';
import { linkModel } from '../link/link-model.ts';
import { type ConnectionKinds, keepsConnections, kindsOf } from '../model/addresses.ts';
import { Model } from '../model/model.ts';
import { serviceTemplate } from '../model/service-tags.ts';
import { TagTree } from '../model/tag-tree.ts';
import type { Tag } from '../model/tag.ts';
import { checkReports } from './check-reports.ts';
import { TemplateBuilder } from './template-builder.ts';
import { TraitsFactory } from './traits-factory.ts';
import { lacksLimitAlarm } from './warnings/limits.ts';
import { ModelWarnings } from './warnings/model-warnings.ts';

const MOST_IN_TYPES = 2_000_000;

/**
 * Turns a valid definition into a model, and checks it. The model may run only if no fault is an error.
 *
 * Of the instances in one holder that are alike, only the first is laid out and linked, so the work follows what is
 * written and not how many tags that makes. The result serves as a catalogue. A plant links its own from the templates.
 * It shares what has not changed with `earlier`, which must be a model that had no error.
 */
export function buildModel(
  definition: ProjectDefinition,
  externals: ExtraFunctions,
  unshared = new Set<string>(),
  earlier?: Model,
): { model: Model; faults: KeyFault[] } {
  const builder = new ModelBuilder(definition, externals, unshared);
  const model = builder.build(earlier);
  const peculiar = builder.peculiarInstances(model);
  if (peculiar.length > 0)
    return buildModel(definition, externals, new Set([...unshared, ...peculiar]), earlier);
  return { model, faults: [...builder.faults.values()] };
}

class ModelBuilder {
  /** A mistake in a type comes up in each instance, and is kept once. */
  readonly faults = new Map<string, KeyFault>();
  readonly #definition: ProjectDefinition;
  readonly #connections: ConnectionKinds;
  readonly #layout: Layout;
  readonly #factory: TraitsFactory;
  readonly #compiler: Compiler;
  readonly #warnings: ModelWarnings;
  readonly #templates: TemplateBuilder;
  #visits = 0;

  readonly #report = (fault: KeyFault): void => {
    const key = JSON.stringify(fault.at);
    if (!this.faults.has(key)) this.faults.set(key, fault);
  };

  constructor(definition: ProjectDefinition, externals: ExtraFunctions, unshared: ReadonlySet<string>) {
    this.#definition = definition;
    const connections = (this.#connections = kindsOf(definition.connections));
    const layout = (this.#layout = new Layout(definition, { report: this.#report, suggestLibrary }));
    const factory = (this.#factory = new TraitsFactory(definition));
    const warnings = (this.#warnings = new ModelWarnings(definition));
    this.#compiler = new Compiler(externals, definition.timeZone);
    this.#templates = new TemplateBuilder({ layout, factory, warnings, connections }, this.#report, unshared);
  }

  build(earlier: Model | undefined): Model {
    const typeNames = Object.keys(this.#definition.types);
    const model = new Model(TagTree.of(this.#buildRoot(earlier?.tags.root), this.#connections), typeNames);
    for (const type of typeNames) this.#checkType(this.#layout.type(type));
    // Each step would only echo the errors of the one before.
    if (this.#isSound) this.#link(model);
    if (this.#isSound) checkReports(this.#definition, model, this.#report);
    // A place keeps only its first fault, so a warning that came earlier could hide an error.
    if (this.#isSound) for (const warning of this.#warnings.finish(model)) this.#report(warning);
    return model;
  }

  /** The paths of the instances that have turned out not to speak for the others like them. */
  peculiarInstances(model: Model): string[] {
    const { representatives } = this.#templates;
    if (representatives.length === 0) return [];
    const peculiar = new Set<string>();

    // A fault that is written in the instance itself is written in each of the others too. An array has only one place.
    const byPlace = new Map<string, string>();
    for (const { node } of representatives)
      for (const { at } of node.layers)
        if (at.at(-1) === node.name) byPlace.set(JSON.stringify(at), node.path);
    for (const { at, severity } of this.faults.values())
      for (let length = 2; length <= at.length; length++) {
        const path = byPlace.get(JSON.stringify(at.slice(0, length)));
        // Each instance's base has been looked at by itself.
        if (path !== undefined && !(at[length] === 'base' && severity === 'warning')) peculiar.add(path);
      }

    // Limits that only an alarm from outside the instance watches may be unwatched in the others.
    const paths = new Set(representatives.map(({ node }) => node.path));
    for (const { tag, watchesFor, condition, settings } of model.alarms) {
      if (settings.when === 'me.alarm') continue;
      const owner = (watchesFor?.alarm.tag ?? tag).path;
      for (const read of condition.reads.filter(lacksLimitAlarm))
        for (let path = read.path; !isWithin(owner, path); path = parentPath(path))
          if (paths.has(path)) peculiar.add(path);
    }
    return [...peculiar];
  }

  get #isSound(): boolean {
    return [...this.faults.values()].every(({ severity }) => severity === 'warning');
  }

  #buildRoot(old: Tag | undefined): TagTemplate {
    const { root } = this.#layout;
    // Whether an address is sound depends on the driver of its connection.
    const earlier =
      old && keepsConnections(old.holder.connections, this.#connections) ? old.template.members : undefined;
    const { items, masked } = this.#templates.membersOf(root, earlier);
    const connections = Object.keys(this.#definition.connections).filter((name) => {
      const message = faultInName(name);
      if (message) this.#report({ at: ['connections', name], message });
      return !message;
    });
    if (items.some(({ name }) => name === SERVICE))
      this.#report({
        at: ['tags', SERVICE],
        message: `"${SERVICE}" holds the host's own tags; choose another name`,
      });
    else items.push(serviceTemplate(connections));
    return templateOf(root.name, this.#factory.create(root), {}, MemberList.after(earlier, items, masked));
  }

  #link(model: Model): void {
    const { namingOthers } = this.#templates;
    const steps = linkModel(model, {
      compiler: this.#compiler,
      connections: this.#definition.connections,
      only: [...namingOthers.keys()].flatMap((path) => model.tags.get(path) ?? []),
      report: ({ path }, { key, message, offset }, severity) => {
        const { layers = [] } = (namingOthers.get(path) ?? this.#layout.find(path))?.expansion ?? {};
        this.#report({ at: placeOf(layers, ...key), message, offset, severity });
      },
    });
    runAtOnce(steps);
  }

  /** A type that has no instance yet is checked all the same, as far as it can be. */
  #checkType(node: LayoutNode): void {
    if (++this.#visits > MOST_IN_TYPES) return;
    reporting(node.expansion.layers, this.#report, () => {
      this.#factory.checkNames(node.settings);
      this.#compiler.checkSyntax(node.settings);
      checkAlarms(node.settings, this.#compiler);
    });
    this.#warnings.checkSettings(node);
    for (const member of this.#layout.membersOf(node))
      if ((member.number ?? 1) === 1) this.#checkType(this.#layout.memberNode(node, member));
  }
}
