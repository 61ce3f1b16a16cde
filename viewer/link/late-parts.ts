let isLacking = false;

/** For a part of the page that is fetched when it is first used. */
export function loadPart<Module>(loading: Promise<Module>): Promise<Module> {
  loading.catch(() => (isLacking = true));
  return loading;
}

/** A browser does not fetch a module again once that has failed, so only a new page can have it. */
export function lacksPart(): boolean {
  return isLacking;
}
