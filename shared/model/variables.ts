/** `${NAME}` or `${NAME:-default}` in a model file. A second `$` in front makes it plain text. */
export const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** Text as a model file must hold it, so that nothing in it is read from the environment. */
export function asLiteral(text: string): string {
  return text.replace(/\$\{[A-Za-z_]\w*(?::-[^}]*)?\}/g, (reference) => `$${reference}`);
}

/** The environment variables that some data reads. */
export function variablesIn(data: unknown): Set<string> {
  const references = JSON.stringify(data ?? null).matchAll(VARIABLE);
  return new Set([...references].flatMap(([, escape, name]) => (escape ? [] : (name ?? []))));
}
