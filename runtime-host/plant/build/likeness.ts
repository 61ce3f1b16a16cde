import { type Base, strideAt } from '../../../shared/model/layout/base.ts';
import { type Layers, mergeLayers, ownSetting } from '../../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../../shared/model/layout/layout.ts';
import type { Member } from '../../../shared/model/layout/members.ts';
import type { TagDefinition } from '../../../shared/model/project-schema.ts';
import { isDataType } from '../../../shared/model/tag.ts';
import { type TagTemplate, templateOf } from '../../../shared/model/templates/template.ts';

/**
 * A text that is equal for two members of one holder if they differ in nothing but their names, their captions and
 * the offsets in their bases. `undefined` for a member that is not worth comparing, such as a plain folder.
 */
export function likenessOf({ layers, array }: Member): string | undefined {
  let likeness = array ?? '';
  let isInstance = array !== undefined;
  for (const { definition } of layers)
    isInstance ||= definition.type !== undefined && !isDataType(definition.type);
  if (!isInstance) return undefined;
  for (const { definition } of layers) likeness += likenessOfLayer(definition);
  return likeness;
}

function likenessOfLayer(definition: TagDefinition): string {
  const { type = '', base, caption } = definition;
  let rest: Record<string, unknown> | undefined;
  for (const key in definition)
    if (key !== 'type' && key !== 'base' && key !== 'caption')
      (rest ??= {})[key] = Reflect.get(definition, key);
  const ofBase = base ? `at ${base.connection ?? ''}` : '';
  return `\n${type}\n${caption === undefined ? '' : 'captioned'}\n${ofBase}\n${rest ? JSON.stringify(rest) : ''}`;
}

/** The template of a member that is like one which has been laid out. It shares that one's traits and members. */
export function templateLike(
  { name, layers, number }: Member,
  node: LayoutNode,
  like: TagTemplate,
): TagTemplate {
  const { stride } = node.settings;
  const caption = ownSetting(layers, 'caption') ?? like.caption;
  const shift = number !== undefined && stride ? strideAt(stride, number) : undefined;
  return templateOf(
    name,
    like.traits,
    { caption, io: like.io, base: mergedBase(layers, node), shift },
    like.members,
  );
}

function mergedBase(own: Layers, { expansion, layers, settings }: LayoutNode): Base | undefined {
  const base = ownSetting(own, 'base');
  const baseOfNode = ownSetting(layers, 'base');
  if (base === baseOfNode && own.length === 1) return settings.base;
  // Where no type and no other layer has a base, there is nothing to merge.
  if (settings.base === baseOfNode) return base;
  return mergeLayers([...expansion.layers.slice(0, -layers.length), ...own]).base;
}
