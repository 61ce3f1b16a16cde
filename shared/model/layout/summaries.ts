import { placeOf, type Layer, type Layers } from './layers.ts';
import { CONTROL } from './setpoints.ts';

/** The bits of a summary's `Control`. */
export const SUMMARY_BITS = { reset: 1, acknowledge: 2, acknowledgeMembers: 4 } as const;

/** The member that `summary` adds. It lies under the tag's own layers, which can override it. */
export function summaryLayer(layers: Layers): Layer {
  const members = { [CONTROL]: { type: 'int', minScale: 0, maxScale: 7, initial: 0, writable: true } };
  return { definition: { members }, at: placeOf(layers, 'summary') };
}
