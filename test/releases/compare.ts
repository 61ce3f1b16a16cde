const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const show = (value) => JSON.stringify(value)?.slice(0, 300) ?? 'nothing';

/** Says where today's answer differs from the pinned one. An object may gain fields, and nothing else may change. */
export function differences(pinned, today, at = ''): string[] {
  if (isObject(pinned) && isObject(today))
    return Object.keys(pinned).flatMap((key) => differences(pinned[key], today[key], `${at}.${key}`));
  if (Array.isArray(pinned) && Array.isArray(today)) {
    const items = pinned.flatMap((item, index) => differences(item, today[index], `${at}[${index}]`));
    if (pinned.length === today.length) return items;
    // One missing item moves all that follow it, so only the first difference tells anything.
    const first = items[0] ?? `${at}[${pinned.length}]: is new, ${show(today[pinned.length])}`;
    return [`${at}: had ${pinned.length} items, has ${today.length}`, first];
  }
  return pinned === today ? [] : [`${at}: was ${show(pinned)}, is ${show(today)}`];
}
