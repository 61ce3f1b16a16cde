import type { Expression } from '../grammar/expression.ts';
import { parseExpression } from '../grammar/parse-expression.ts';
import { isPlainName } from '../grammar/tokens.ts';
import { PROPERTIES, type Property } from './properties.ts';

/** A colour in a row of an enum may be a parameter, as in `fill="$colour"`. */
export function parameterInRow(property: Property, value = ''): Expression | undefined {
  const isParameter =
    PROPERTIES[property].takes.name === 'paint' && value.startsWith('$') && isPlainName(value.slice(1));
  return isParameter ? parseExpression(value) : undefined;
}
