import type { Expression } from '../grammar/expression.ts';
import { type PathReference, resolvePath } from '../grammar/path-reference.ts';
import type { Scalar } from '../model/sample.ts';
import { isWithin, joinPath, ROOT_PATH } from '../model/tag-path.ts';
import { type Args, type Call, keyOfCall } from '../navigation/place.ts';

/** All that gives a shape's paths their meaning. */
export interface Scope {
  /** The absolute path of its object, or `undefined` where a scope around it cannot be resolved. */
  readonly path: string | undefined;
  /** The path behind each `$name`. `undefined` for a slot that was given none. */
  readonly variables: ReadonlyMap<string, string | undefined>;
  /** Where `m:map` has sent a member, by the absolute path that the member would have had. */
  readonly maps: ReadonlyMap<string, string | undefined>;
  /** What an optional member reads as where the model lacks it, by its absolute path. */
  readonly defaults: ReadonlyMap<string, Scalar>;
  /** The value of each parameter that is more than a path, by the own path that its `$name` leads to. */
  readonly parameters: ReadonlyMap<string, Argument>;
}

/** The value of a symbol's parameter, with the scope that it is written in. */
export interface Argument {
  readonly expression: Expression;
  readonly scope: Scope;
}

export const ROOT_SCOPE: Scope = {
  path: ROOT_PATH,
  variables: new Map(),
  maps: new Map(),
  defaults: new Map(),
  parameters: new Map(),
};

/** The variable that says whether the button around a shape is pressed, or the screen that it opens is on display. */
export const PRESSED = 'pressed';

/** The variable that holds the screen's title. */
export const TITLE = 'title';
export const TITLE_PATH = `$${TITLE}:screen`;

/** The variable that says whether supply reaches the equipment or the pipe around a shape. */
export const SUPPLIED = 'supplied';

/** A screen's own values have paths too. No tag's path starts with `$`, so the two never meet. */
export function isOwnPath(path: string): boolean {
  return path.startsWith('$');
}

export function pathOfLocal(name: string): string {
  return `$${name}`;
}

export function pathOfButton({ group, state }: { readonly group: string; readonly state: number }): string {
  return `$${PRESSED}:${group}:${state}`;
}

const CALL_PATH = `$${PRESSED}::`;

/** The path that is true while this screen is on display. It has no dots, which would make it a member's. */
export function pathOfCall(call: Call): string {
  return CALL_PATH + keyOfCall(call).replaceAll('.', '\\u002e');
}

/** The scope inside a shape that opens a screen. Inside the button of a group, `$pressed` goes on meaning that button. */
export function withCall(scope: Scope, call: Call): Scope {
  const { variables } = scope;
  if (variables.get(PRESSED)?.startsWith(CALL_PATH) === false) return scope;
  return { ...scope, variables: new Map(variables).set(PRESSED, pathOfCall(call)) };
}

export function isSupplyPath(path: string | undefined): boolean {
  return path?.startsWith(`$${SUPPLIED}:`) ?? false;
}

/** The scope inside a piece of equipment or a pipe. A user's own variable of the same name keeps its meaning. */
export function withSupply(scope: Scope, serial: number): Scope {
  const { variables } = scope;
  if (variables.has(SUPPLIED) && !isSupplyPath(variables.get(SUPPLIED))) return scope;
  return { ...scope, variables: new Map(variables).set(SUPPLIED, `$${SUPPLIED}:${serial}`) };
}

/** The scope at the top of a screen that was opened with these arguments. */
export function screenScope(
  { slots, locals }: Readonly<Record<'slots' | 'locals', readonly { readonly name: string }[]>>,
  args: Args,
): Scope {
  const given = new Map(Object.entries(args));
  const maps = [...given].flatMap(([key, path]) => {
    const [slot = '', ...member] = key.split('.');
    const object = given.get(slot);
    return member.length > 0 && object !== undefined ? [[joinPath(object, ...member), path] as const] : [];
  });
  const variables = new Map([
    [TITLE, TITLE_PATH],
    ...slots.map(({ name }) => [name, given.get(name)] as const),
    ...locals.map(({ name }) => [name, pathOfLocal(name)] as const),
  ]);
  return { ...ROOT_SCOPE, variables, maps: new Map(maps) };
}

/** The absolute path that a reference has in a scope. */
export function resolveInScope(reference: PathReference, scope: Scope): string | undefined {
  const { anchor, names } = reference;
  if (anchor.kind === 'root') return joinPath(ROOT_PATH, ...names);
  let path = anchor.kind === 'variable' ? scope.variables.get(anchor.name) : scope.path;
  if (path !== undefined && anchor.kind === 'self')
    path = resolvePath({ ...reference, names: [] }, { current: path, self: path });
  if (path === undefined) return undefined;
  // The longest mapped part wins. Only the names that are written are mapped, so that no path is mapped twice.
  for (let count = scope.maps.size > 0 ? names.length : 0; count > 0; count--) {
    const member = joinPath(path, ...names.slice(0, count));
    if (!scope.maps.has(member)) continue;
    const target = scope.maps.get(member);
    return target === undefined ? undefined : joinPath(target, ...names.slice(count));
  }
  return joinPath(path, ...names);
}

/** The arguments that a caller hands over, with the maps of their members. A path that leads nowhere is left out. */
export function resolveArgs(
  parts: readonly { readonly name: string; readonly path: PathReference }[],
  scope: Scope,
): Args {
  const entries = parts.flatMap(({ name, path: reference }): [string, string][] => {
    const path = resolveInScope(reference, scope);
    if (path === undefined || isOwnPath(path)) return [];
    const maps = [...scope.maps]
      .filter(([member]) => member !== path && isWithin(member, path))
      .map(([member, target]): [string, string] => [
        joinPath(name, path === ROOT_PATH ? member : member.slice(path.length + 1)),
        target ?? NOWHERE,
      ]);
    return [[name, path], ...maps];
  });
  return Object.fromEntries(entries);
}

/** No tag can have this path. */
const NOWHERE = '@';
