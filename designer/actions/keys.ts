const IS_MAC = navigator.userAgent.includes('Mac');

const KEYS_BY_CODE: Readonly<Record<string, string>> = {
  BracketLeft: '[',
  BracketRight: ']',
  Equal: '=',
  Minus: '-',
  Quote: "'",
  Slash: '/',
};

/** The keys of an event as actions name them. Letters follow the layout where it is Latin, and the key's place otherwise. */
export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const byPlace = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? KEYS_BY_CODE[code];
  const name = /^[a-z]$/i.test(key)
    ? key.toUpperCase()
    : /^[-+]$/.test(key) && !shiftKey
      ? key
      : (byPlace ?? key);
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function describeKeys(keys: string): string {
  return keys
    .replace('Mod', IS_MAC ? '⌘' : 'Ctrl')
    .replace('Alt', IS_MAC ? '⌥' : 'Alt')
    .replace('Escape', 'Esc');
}

/** Whether a field has the event for itself. A dropdown keeps the focus after use, so it gets only the keys that work it. */
export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  if (target instanceof HTMLSelectElement)
    return event instanceof KeyboardEvent && /^(Arrow.*|Enter|Home|End|Page.*)$/.test(event.key);
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches('input:not([type=checkbox], [type=radio]), textarea'))
  );
}

/** In Emulate and Live, the keys belong to the running screen while it has the focus. */
export function isOperating(event: Event): boolean {
  return event
    .composedPath()
    .some((node) => node instanceof Element && node.matches('mnemo-screen, mnemo-popups, mnemo-prompts'));
}
