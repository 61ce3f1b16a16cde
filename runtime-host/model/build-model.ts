import type { ExtraFunctions } from '../../shared/grammar/functions.ts';
import type { ProjectDefinition, TagSettings } from '../../shared/model/project-schema.ts';
import { joinPath, ROOT_PATH, SERVICE } from '../../shared/model/tag-path.ts';
import { addBase, addStride, strideAt } from '../drivers/base.ts';
import { Compiler } from '../logic/compiler.ts';
import { linkFormulas } from '../logic/link-formulas.ts';
import { linkProcedures } from '../logic/link-procedures.ts';
import type { KeyFault } from '../project/yaml-source.ts';
import { addServiceTags } from './diagnostics.ts';
import { isLeftOut, mergeLayers, type Layers } from './layers.ts';
import { resolveLinks } from './links.ts';
import { collectLists } from './lists.ts';
import { membersOf, type Member } from './members.ts';
import { Model } from './model.ts';
import { setpointLayer } from './setpoints.ts';
import { reporting, type Pending } from './setting-error.ts';
import { Tag } from './tag.ts';
import { TagFactory, type Position } from './tag-factory.ts';
import { TypeLibrary, type Expansion } from './type-library.ts';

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
  readonly #types: TypeLibrary;
  readonly #factory: TagFactory;
  readonly #compiler: Compiler;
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
    this.#types = new TypeLibrary(definition.types, this.#report);
    this.#factory = new TagFactory(definition);
    this.#compiler = new Compiler(externals, definition.timeZone);
  }

  build(): Model {
    const [definition, model, pending, report] = [this.#definition, this.#model, this.#pending, this.#report];
    this.#addTag(ROOT_PATH, { name: '', layers: [{ definition: { members: definition.tags }, at: [] }] });
    if (model.tags.has(SERVICE))
      report({
        at: ['tags', SERVICE],
        message: `"${SERVICE}" holds the host's own tags; choose another name`,
      });
    else addServiceTags(model, Object.keys(definition.connections), report);
    this.#visits = 0;
    for (const type of Object.keys(definition.types))
      this.#checkType([{ definition: { type }, at: ['types', type] }]);

    // Each step would only echo the errors of the one before.
    if (this.#isSound) resolveLinks(model, pending, report);
    const listReads = this.#isSound ? collectLists(model, pending, this.#compiler, report) : undefined;
    if (listReads && this.#isSound) {
      linkFormulas(model, pending, listReads, this.#compiler, report);
      linkProcedures(model, pending, this.#compiler, report);
    }
    return model;
  }

  get #isSound(): boolean {
    return [...this.faults.values()].every(({ severity }) => severity === 'warning');
  }

  /** Returns whether the tag is in the model. */
  #addTag(path: string, { layers: own, number }: Member, outer?: Expansion, around?: Position): boolean {
    if (++this.#visits > MOST_TAGS) {
      this.#report({
        at: ['tags'],
        message: `the model has more than the limit of ${MOST_TAGS.toLocaleString('en')} tags`,
      });
      return false;
    }
    const expansion = this.#types.expand(own, outer);
    const { layers } = expansion;
    const settings = mergeLayers(layers);
    if (settings.masked) {
      this.#model.masked.add(path);
      return false;
    }

    const shift = number !== undefined && settings.stride ? strideAt(settings.stride, number) : undefined;
    const position: Position = {
      path,
      dataType: settings.collect ? 'int' : expansion.dataType,
      types: expansion.types,
      base: addStride(addBase(around?.base ?? {}, settings.base), shift),
      shift,
      period: settings.period ?? around?.period,
    };
    const tag =
      reporting(layers, this.#report, () => this.#factory.create(position, settings)) ??
      new Tag(this.#factory.describe(position, settings));
    this.#model.tags.set(path, tag);
    if (namesOthers(settings)) this.#pending.push({ tag, settings, layers });
    if (settings.link !== undefined || settings.collect) return true;

    const names: string[] = [];
    for (const member of this.#membersOf(expansion, settings))
      if (!isLeftOut(member.layers) && this.#addTag(joinPath(path, member.name), member, expansion, position))
        names.push(member.name);
    if (names.length > 0) tag.memberNames = names;
    return true;
  }

  #membersOf({ layers, dataType }: Expansion, settings: TagSettings): Member[] {
    return membersOf(
      settings.setpoint && dataType ? [setpointLayer(dataType, settings, layers), ...layers] : layers,
      this.#report,
    );
  }

  /** A type that has no instance yet is checked all the same, as far as it can be. */
  #checkType(own: Layers, outer?: Expansion): void {
    if (++this.#visits > MOST_TAGS) return;
    const expansion = this.#types.expand(own, outer);
    const settings = mergeLayers(expansion.layers);
    reporting(expansion.layers, this.#report, () => {
      this.#factory.checkNames(settings);
      this.#compiler.checkSyntax(settings);
    });
    for (const { layers, number = 1 } of this.#membersOf(expansion, settings))
      if (number === 1) this.#checkType(layers, expansion);
  }
}

function namesOthers({ link, collect, formula, procedures }: TagSettings): boolean {
  return (link ?? collect ?? formula ?? procedures) !== undefined;
}
