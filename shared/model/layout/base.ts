import type { BaseSettings } from '../project-schema.ts';
import { MODBUS_AREAS } from '../schema/connections.ts';

/** The sum of the `base` settings around a tag. */
export type Base = Readonly<BaseSettings>;

/** OPC UA Part 6, 5.3.1.10 and 5.3.1.11. */
export function isNodeId(text: string): boolean {
  return /^(?:ns=\d{1,5};|nsu=[^;]+;)?(?:i=\d{1,10}$|[sb]=.|g=[\da-f-]{36}$)/i.test(text);
}

function joined(outer: string | undefined, inner: string | undefined): string | undefined {
  return outer === undefined ? inner : outer + (inner ?? '');
}

/** Offsets add up and texts are joined, except that naming a connection starts afresh. */
export function addBase(outer: Base, inner: Base | undefined): Base {
  if (!inner) return outer;
  if (inner.connection !== undefined) return inner;
  return {
    connection: outer.connection,
    unitId: inner.unitId ?? outer.unitId,
    coil: (outer.coil ?? 0) + (inner.coil ?? 0),
    discrete: (outer.discrete ?? 0) + (inner.discrete ?? 0),
    holding: (outer.holding ?? 0) + (inner.holding ?? 0),
    input: (outer.input ?? 0) + (inner.input ?? 0),
    node: inner.node !== undefined && isNodeId(inner.node) ? inner.node : joined(outer.node, inner.node),
    topic: joined(outer.topic, inner.topic),
  } satisfies Record<keyof Base, unknown>;
}

/** What an array's stride comes to at the element with this number. */
export function strideAt(stride: Base, number: number): Base {
  const keys = ['unitId', ...MODBUS_AREAS] as const;
  return Object.fromEntries(keys.map((key) => [key, (stride[key] ?? 0) * (number - 1)]));
}

/** Unlike a base's, a stride's `unitId` is added. */
export function addStride(base: Base, shift: Base | undefined): Base {
  return addBase(
    base,
    shift && { ...shift, unitId: shift.unitId ? (base.unitId ?? 1) + shift.unitId : undefined },
  );
}
