import { colord } from 'colord';
import type { Instance } from '../bindings/instances.ts';
import { isDynamic, propertiesOf } from '../bindings/markup.ts';
import type { Truth } from './reach.ts';

/** A colour whose channels differ by less than this, out of 255, counts as grey. */
const LEAST_CHROMA = 40;

/** A pipe whose colour is bound, itself or through a group, shows that colour and not its supply. */
export function hasBoundStroke(instance: Instance | undefined): boolean {
  if (!instance) return false;
  const binds = instance.entries.some(
    ({ markup }) => markup && isDynamic(markup) && propertiesOf(markup).includes('stroke'),
  );
  return binds || hasBoundStroke(instance.parent);
}

/**
 * The stroke that shows a pipe's supply, or `undefined` for the drawn one. A supplied pipe keeps a colour of its own,
 * which may stand for its medium or its voltage.
 */
export function strokeOfSupply(state: Truth, drawn: string): string | undefined {
  if (state === 'unknown') return 'var(--supply-unknown)';
  if (!state) return 'var(--unsupplied)';
  const { r, g, b } = colord(drawn).toRgb();
  return Math.max(r, g, b) - Math.min(r, g, b) < LEAST_CHROMA ? 'var(--supplied)' : undefined;
}
