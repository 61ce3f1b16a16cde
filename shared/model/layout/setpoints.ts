import type { TagSettings } from '../project-schema.ts';
import type { DataType } from '../tag.ts';
import { placeOf, type Layer, type Layers } from './layers.ts';

export const NEW_VALUE = 'NewValue';
export const CONTROL = 'Control';

/** The members that `setpoint` adds. They lie under the tag's own layers, which can override them. */
export function setpointLayer(type: DataType, settings: TagSettings, layers: Layers): Layer {
  const { unit, scale, writable } = settings;
  const role = typeof writable === 'string' ? writable : true;
  const minScale = settings.minScale ?? (scale?.to && Math.min(...scale.to));
  const maxScale = settings.maxScale ?? (scale?.to && Math.max(...scale.to));
  const members = {
    [NEW_VALUE]: { type, unit, minScale, maxScale, enum: settings.enum, writable: role },
    [CONTROL]: { type: 'int', minScale: 0, maxScale: 1, initial: 0, writable: role },
  };
  return { definition: { members }, at: placeOf(layers, 'setpoint') };
}
