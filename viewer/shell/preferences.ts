/** What this browser has kept under a key, in this version of its format. A browser may refuse storage altogether. */
export function loadPreference(key: string, version: number): Readonly<Record<string, unknown>> {
  try {
    const { version: found, ...stored } = JSON.parse(localStorage.getItem(key) ?? '{}') as Record<
      string,
      unknown
    >;
    return found === version ? stored : {};
  } catch {
    return {};
  }
}

/** Returns whether it will outlast the page. */
export function storePreference(key: string, version: number, content: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ version, ...content }));
    return true;
  } catch {
    return false;
  }
}
