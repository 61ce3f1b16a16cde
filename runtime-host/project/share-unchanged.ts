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
  let index = 0;
  for (const key of keys) {
    const isInPlace = key === earlierKeys[index++];
    const own = value[key];
    const old = isInPlace || Object.hasOwn(earlier, key) ? earlier[key] : undefined;
    const inner = shareUnchanged(own, old);
    isSame &&= isInPlace && Object.is(inner, old);
    if (!Object.is(inner, own)) (shared ??= {})[key] = inner;
  }
  if (isSame) return earlier as Value;
  return shared ? Object.assign(Array.isArray(value) ? [] : {}, value, shared) : value;
}
