/** An absolute path is names joined by dots. The root's path is empty. */
export const ROOT_PATH = '';

/** The folder of the host's own tags. */
export const SERVICE = 'Service';
/** The folder that has the host's own tags of each connection. */
export const CONNECTIONS = `${SERVICE}.Connections`;

export function joinPath(parent: string, ...names: readonly string[]): string {
  return (parent === ROOT_PATH ? names : [parent, ...names]).join('.');
}

export function splitPath(path: string): string[] {
  return path === ROOT_PATH ? [] : path.split('.');
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('.')));
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** Whether a path is that of an object, or of anything below it. */
export function isWithin(path: string, object: string): boolean {
  return object === ROOT_PATH || path === object || path.startsWith(`${object}.`);
}

/** The names that lead from an object down to a path. `undefined` unless the path is below the object. */
export function namesBelow(path: string, object: string): string[] | undefined {
  return path !== object && isWithin(path, object)
    ? splitPath(path).slice(splitPath(object).length)
    : undefined;
}
