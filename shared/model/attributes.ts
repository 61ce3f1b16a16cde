import { isGood, Quality } from './quality.ts';
import { constant, MISCONFIGURED, toText, type Sample, type Scalar } from './sample.ts';
import type { TagDescription, TagView } from './tag.ts';
import { lastName } from './tag-path.ts';

const BAD_INTERVAL = 7;

interface AttributeDeclaration {
  /** Whether it makes sense only on a tag with a value, not on a folder or an object. */
  readonly needsValue: boolean;
  readonly read: (tag: TagView) => Sample;
}

function alwaysGood(read: (tag: TagView) => Scalar): (tag: TagView) => Sample {
  return (tag) => ({ value: read(tag), quality: Quality.good, time: tag.state.time });
}

function asGoodAsValue(read: (tag: TagView, value: Scalar) => Scalar): (tag: TagView) => Sample {
  return (tag) => {
    const { value, quality, time } = tag.state;
    return { value: value === null ? null : read(tag, value), quality, time };
  };
}

function described(read: (tag: TagView) => Scalar | undefined): (tag: TagView) => Sample {
  return (tag) => {
    const value = read(tag);
    return value === undefined ? MISCONFIGURED : constant(value);
  };
}

export function labelOfValue({ labels }: TagDescription, value: Scalar): string {
  const key = typeof value === 'string' ? value : String(Number(value));
  const label = labels && Object.hasOwn(labels, key) ? labels[key] : undefined;
  return label ?? toText(value);
}

const DECLARATIONS = {
  value: { needsValue: true, read: (tag) => tag.state },
  quality: { needsValue: true, read: alwaysGood((tag) => tag.state.quality) },
  good: { needsValue: true, read: alwaysGood((tag) => isGood(tag.state.quality)) },
  time: { needsValue: true, read: asGoodAsValue((tag) => tag.state.time) },
  attention: { needsValue: false, read: alwaysGood((tag) => tag.state.attention ?? false) },
  alarm: { needsValue: false, read: alwaysGood((tag) => tag.state.alarm ?? false) },
  alarmSeverity: { needsValue: false, read: alwaysGood((tag) => tag.state.alarmSeverity ?? 0) },
  interval: {
    needsValue: true,
    read: alwaysGood((tag) => (isGood(tag.state.quality) ? (tag.state.interval ?? 0) : BAD_INTERVAL)),
  },
  label: { needsValue: true, read: asGoodAsValue((tag, value) => labelOfValue(tag.description, value)) },
  caption: {
    needsValue: false,
    read: described(({ description }) => description.caption ?? lastName(description.path)),
  },
  unit: { needsValue: false, read: described((tag) => tag.description.unit ?? '') },
  minScale: { needsValue: true, read: described((tag) => tag.description.minScale) },
  maxScale: { needsValue: true, read: described((tag) => tag.description.maxScale) },
  raw: { needsValue: true, read: asGoodAsValue((tag, value) => tag.state.raw ?? value) },
  delta: { needsValue: true, read: asGoodAsValue((tag) => tag.state.delta ?? 0) },
  name: { needsValue: false, read: described((tag) => lastName(tag.description.path)) },
  path: { needsValue: false, read: described((tag) => tag.description.path) },
} satisfies Record<string, AttributeDeclaration>;

export type Attribute = keyof typeof DECLARATIONS;
export const ATTRIBUTES: Readonly<Record<Attribute, AttributeDeclaration>> = DECLARATIONS;

export function isAttribute(name: string): name is Attribute {
  return Object.hasOwn(ATTRIBUTES, name);
}

/** Descriptive attributes change only when the project does. */
export function isDescriptive(attribute: Attribute): boolean {
  return ['caption', 'unit', 'minScale', 'maxScale', 'name', 'path'].includes(attribute);
}

export function readAttribute(tag: TagView, attribute: Attribute): Sample {
  const { needsValue, read } = ATTRIBUTES[attribute];
  if (needsValue && !tag.description.dataType) return MISCONFIGURED;
  return read(tag);
}
