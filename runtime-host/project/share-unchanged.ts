import { isCollection } from '../../shared/model/key-path.ts';

/**
 * Data equal to `value`, in which each object that `earlier` has unchanged at the same place is the one from
 * `earlier`. The order of keys counts, since it is the order of a tag's members. Neither argument is changed.
 */
export function shareUnchanged<Value>(value: Value, earlier: unknown): Value {
  if (value === earlier || !isCollection(value) || !isCollection(earlier)) return value;
  if (Array.isArray(value) !== Array.isArray(earlier)) return value;
  const keys = Object.keys(value);
  const earlierKeys = Object.keys(earlier);
  let isSame = keys.length === earlierKeys.length;
  let shared: Record<string, unknown> | undefined;
  for (const [index, key] of keys.entries()) {
    const old = Object.hasOwn(earlier, key) ? earlier[key] : undefined;
    const inner = shareUnchanged(value[key], old);
    isSame &&= key === earlierKeys[index] && Object.is(inner, old);
    if (!Object.is(inner, value[key])) (shared ??= {})[key] = inner;
  }
  if (isSame) return earlier as Value;
  return shared ? (Object.assign(Array.isArray(value) ? [] : {}, value, shared) as Value) : value;
}
