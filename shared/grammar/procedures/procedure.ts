import type { Expression } from '../expression.ts';
import type { PathReference } from '../path-reference.ts';

export const EVENT_FIELDS = ['message', 'severity', 'condition'] as const;
export type EventField = (typeof EVENT_FIELDS)[number];

/** What a path in a procedure stands for. */
export type Access =
  /** `index` is its place in the procedure's `tagPaths`. */
  | { readonly kind: 'tag'; readonly index: number }
  | { readonly kind: 'variable'; readonly slot: number }
  /** The present item of a `for`, or a member of it. */
  | {
      readonly kind: 'item';
      readonly slot: number;
      readonly names: readonly string[];
      readonly list: PathReference;
    }
  | { readonly kind: 'event'; readonly field: EventField };

export interface PathUse {
  readonly access: Access;
  readonly role: 'read' | 'write' | 'list' | 'alarms';
  readonly offset: number;
}

export type Statement = { readonly offset: number } & (
  | {
      readonly kind: 'assign';
      readonly target: PathReference;
      readonly value: Expression;
      readonly commits?: boolean;
      readonly declares?: boolean;
    }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Block; readonly otherwise: Block }
  | { readonly kind: 'while'; readonly condition: Expression; readonly body: Block }
  | { readonly kind: 'for'; readonly slot: number; readonly list: PathReference; readonly body: Block }
  | { readonly kind: 'break' | 'continue' | 'return' }
  | { readonly kind: 'log'; readonly args: readonly Expression[] }
  /** A call whose result is not wanted. */
  | { readonly kind: 'call'; readonly call: Expression }
  | {
      readonly kind: 'alarms';
      readonly enables: boolean;
      readonly target: PathReference;
      readonly name?: Expression;
    }
);

export type Block = readonly Statement[];

/** A parsed procedure. It holds no tags, so every instance of a type shares one. */
export interface Procedure {
  readonly body: Block;
  /** Every path in it, by the very object that stands in its syntax tree. */
  readonly uses: ReadonlyMap<PathReference, PathUse>;
  /** The paths that lead into the model. */
  readonly tagPaths: readonly PathReference[];
}

export function accessOf({ uses }: Procedure, path: PathReference): Access {
  const use = uses.get(path);
  if (!use) throw new Error('The parser has not recorded a path.');
  return use.access;
}
