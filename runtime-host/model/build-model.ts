import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import { joinPath, ROOT_PATH } from '../../shared/model/tag-path.ts';
import { addBase, type Base } from '../drivers/base.ts';
import type { KeyFault } from '../project/yaml-source.ts';
import { linkFormulas } from './link-formulas.ts';
import { isLeftOut, mergeLayers, type Layers } from './layers.ts';
import { Model } from './model.ts';
import { TagFactory } from './tag-factory.ts';
import { TypeLibrary, type Expansion } from './type-library.ts';

const MOST_TAGS = 2_000_000;

/** Turns a valid definition into tags. The model may run only if no fault is an error. */
export function buildModel(definition: ProjectDefinition): { model: Model; faults: KeyFault[] } {
  // A mistake in a type comes up in each instance, and is kept once.
  const faults = new Map<string, KeyFault>();
  const report = (fault: KeyFault): void => {
    const key = JSON.stringify(fault.at);
    if (!faults.has(key)) faults.set(key, fault);
  };
  const model = new Model(Object.keys(definition.types));
  const types = new TypeLibrary(definition.types, report);
  const factory = new TagFactory(definition, report);

  const addTag = (path: string, own: Layers, outer: Expansion | undefined, outerBase: Base): void => {
    if (model.tags.size >= MOST_TAGS) {
      report({
        at: ['tags'],
        message: `the model has more than the limit of ${MOST_TAGS.toLocaleString('en')} tags`,
      });
      return;
    }
    const expansion = types.expand(own, outer);
    const settings = mergeLayers(expansion.layers);
    const base = addBase(outerBase, settings.base);
    const tag = factory.create(path, expansion, settings, base);
    model.tags.set(path, tag);
    const members = [...types.membersOf(expansion)].filter(([, layers]) => !isLeftOut(layers));
    if (members.length > 0) tag.memberNames = members.map(([name]) => name);
    for (const [name, layers] of members) addTag(joinPath(path, name), layers, expansion, base);
  };

  // A type that has no instance yet is checked all the same.
  let visits = 0;
  const checkType = (own: Layers, outer: Expansion | undefined): void => {
    if (++visits > MOST_TAGS) return;
    const expansion = types.expand(own, outer);
    factory.checkNames(expansion.layers, mergeLayers(expansion.layers));
    for (const layers of types.membersOf(expansion).values()) checkType(layers, expansion);
  };

  addTag(ROOT_PATH, [{ definition: { members: definition.tags }, at: [] }], undefined, {});
  for (const type of Object.keys(definition.types))
    checkType([{ definition: { type }, at: ['types', type] }], undefined);
  if (![...faults.values()].some(({ severity }) => severity !== 'warning'))
    linkFormulas(model, factory.formulaPlaces, report);
  return { model, faults: [...faults.values()] };
}
