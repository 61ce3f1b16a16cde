import { once } from 'node:events';
import { relative } from 'node:path';
import { watch } from 'chokidar';
import { isInside } from '../base/files/confine.ts';

/** Longer than chokidar's own 50 ms throttle, so that the last write of a burst is always read. */
const SETTLE_TIME = 80;
const IGNORED = /(^|[/\\])(\.|node_modules)/;

/** Calls `onSettled` once a burst of changes is over. Resolves to a function that stops the watch. */
export async function watchFolder(
  folder: string,
  except: string,
  onSettled: () => void,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const skipsData = !isInside(except, folder);
  const watcher = watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path) => IGNORED.test(relative(folder, path)) || (skipsData && isInside(except, path)),
  });
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(onSettled, SETTLE_TIME);
  });
  watcher.on('error', onError);
  await once(watcher, 'ready');
  return async () => {
    await watcher.close();
    clearTimeout(timer);
  };
}
