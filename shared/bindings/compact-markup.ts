import type { CompactDynamic } from '../grammar/compact.ts';
import { propertiesOf, type Dynamic } from './markup.ts';
import type { Property } from './properties.ts';

export function dynamicFromCompact(prop: Property, compact: CompactDynamic): Dynamic {
  if (compact.kind !== 'enum') return { ...compact, prop };
  return { kind: 'enum', rows: compact.rows.map(({ when, value }) => ({ when, values: { [prop]: value } })) };
}

/** `undefined` for what one line cannot say: an enum of several properties, a proportion with a format, decimals or a unit. */
export function dynamicToCompact(dynamic: Dynamic): { prop: Property; compact: CompactDynamic } | undefined {
  if (dynamic.kind === 'proportion' && dynamic.format !== undefined) return undefined;
  if (dynamic.kind === 'value' && (dynamic.decimals ?? dynamic.unit)) return undefined;
  if (dynamic.kind !== 'enum') return { prop: dynamic.prop, compact: dynamic };
  const [prop] = propertiesOf(dynamic);
  if (!prop || dynamic.rows.some(({ values }) => Object.keys(values).join() !== prop)) return undefined;
  return {
    prop,
    compact: {
      kind: 'enum',
      rows: dynamic.rows.map(({ when, values }) => ({ when, value: values[prop] ?? '' })),
    },
  };
}
