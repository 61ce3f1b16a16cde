import {
  Blend,
  Component,
  Focus,
  Hash,
  MousePointerClick,
  ShieldCheck,
  Table2,
  TriangleAlert,
} from 'lucide-static';
import { isProperty, PROPERTIES } from '../../shared/bindings/properties.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import type { MarkupEntry } from '../../shared/bindings/shape-markup.ts';

export const KINDS = {
  value: { name: 'Value', icon: Hash, about: 'show a value as it is' },
  proportion: { name: 'Proportion', icon: Blend, about: 'vary with a value' },
  enum: { name: 'Table', icon: Table2, about: 'choose by conditions' },
  scope: { name: 'Scope', icon: Focus, about: 'show one object' },
  set: { name: 'Set a tag', icon: MousePointerClick, about: 'write a value' },
  access: { name: 'Access', icon: ShieldCheck, about: 'need a role' },
  symbol: { name: 'Library symbol', icon: Component, about: '' },
} as const;

/** A markup element's icon, its kind, and the properties that it drives. */
export function wordsFor({ element, markup }: MarkupEntry): {
  icon: string;
  name: string;
  properties: string;
} {
  const kind = markup?.kind ?? element.localName;
  const { icon, name } =
    kind in KINDS ? KINDS[kind as keyof typeof KINDS] : { icon: TriangleAlert, name: element.name };
  if (kind === 'scope') return { icon, name, properties: element.attributes.path ?? '' };
  return {
    icon,
    name,
    properties: rolesOf(element)
      .filter(isProperty)
      .map((property) => PROPERTIES[property].label)
      .join(', '),
  };
}
