import { createHash } from 'node:crypto';
import { newPage, useToken } from '../support/browser.ts';

const PROJECT_ID = '<project id>';

/**
 * Drafts are stored under the project's id, which follows its folder. The id is worked out here as the first
 * release did, and not asked of the host, because a host that names a folder otherwise loses its users' drafts.
 */
export function projectIdOf(folder: string) {
  return createHash('sha256').update(folder).digest('hex').slice(0, 16);
}

const replaced = (storage, from: string, to: string) =>
  JSON.parse(JSON.stringify(storage).replaceAll(from, to));

/** A page with the engineer's stored session, and with the host's time of day. */
export async function openPage({ host, credentials }, time: string) {
  const page = await newPage({
    viewport: { width: 1600, height: 900 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    colorScheme: 'light',
  });
  await page.clock.setSystemTime(time);
  await useToken(page, host, credentials.sessions.engineer);
  return page;
}

/** Goes to an address of the host that runs no script, and so has no database open. */
const leavePages = (page, host) => page.goto(`${host.url}/api/health`);

/** All that the browser keeps for the host. Bytes are given as `{ utf8 }`. */
export async function readStorage(page, { host, folder }) {
  await leavePages(page, host);
  const storage = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const databases = [];
    for (const { name, version } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      const stores = [];
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName).objectStore(storeName);
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        const records = values.map((value, index) => ({
          key: keys[index],
          ...(value instanceof Uint8Array ? { utf8: new TextDecoder().decode(value) } : { value }),
        }));
        stores.push({ name: storeName, keyPath: store.keyPath, records });
      }
      database.close();
      databases.push({ name, version, stores });
    }
    return { localStorage: { ...localStorage }, sessionStorage: { ...sessionStorage }, databases };
  });
  return replaced(storage, projectIdOf(folder), PROJECT_ID);
}

export async function writeStorage(page, { host, folder }, stored) {
  await leavePages(page, host);
  await page.evaluate(
    async (storage) => {
      Object.assign(localStorage, storage.localStorage);
      Object.assign(sessionStorage, storage.sessionStorage);
      for (const { name, version, stores } of storage.databases) {
        const request = indexedDB.open(name, version);
        request.onupgradeneeded = () => {
          for (const { name, keyPath, records } of stores) {
            const store = request.result.createObjectStore(name, { keyPath });
            for (const { key, utf8, value } of records)
              store.put(value ?? new TextEncoder().encode(utf8), keyPath === null ? key : undefined);
          }
        };
        await new Promise((resolve, reject) =>
          Object.assign(request, { onsuccess: resolve, onerror: reject }),
        );
        request.result.close();
      }
    },
    replaced(stored, PROJECT_ID, projectIdOf(folder)),
  );
}
