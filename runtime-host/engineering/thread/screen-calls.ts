import { posix } from 'node:path';
import { libraryFile } from '../../../shared/bindings/symbols/libraries.ts';
import { pathOfLink } from '../../../shared/document/images.ts';
import { MNEMO } from '../../../shared/document/namespaces.ts';
import { openSvg } from '../../../shared/document/open-svg.ts';
import { isSafeName } from '../../../shared/model/project-files.ts';
import { allTraits } from '../../../shared/model/templates/template-filter.ts';
import type { ImportReport } from '../../../shared/protocol/import-report.ts';
import type { VersionSummary } from '../../../shared/protocol/messages.ts';
import { etagOf } from '../../base/files/digest.ts';
import { InputError } from '../../base/input-error.ts';
import { importScreen } from '../../project/artwork/import-screen.ts';
import { readArtwork } from '../../project/artwork/read-artwork.ts';
import type { LiveProject } from '../../project/live-project.ts';
import { ScreenFinder } from '../../project/screen-finder.ts';
import type { Version } from '../../project/screens/screen-history.ts';
import type { ScreenStore } from '../../project/screens/screen-store.ts';
import { setHome } from '../../project/set-home.ts';
import { renameScreenInScenarios } from '../scenarios/written-steps.ts';
import { NoSuchFile, PreconditionFailed } from './messages.ts';

/** The headers `If-Match` and `If-None-Match` of a request. */
export interface Preconditions {
  readonly ifMatch?: string;
  readonly ifNoneMatch?: string;
}

export interface DrawingUpload {
  readonly name: string;
  readonly update: boolean;
  /** In base64, as the pictures are. */
  readonly drawing: string;
  readonly pictures: Readonly<Record<string, string>>;
}

/** What users do with a running project's screens and symbol libraries. Each method that has a `user` is an edit. */
export class ScreenCalls {
  readonly #live: LiveProject;
  readonly #store: ScreenStore;
  readonly #finder: ScreenFinder;

  constructor(live: LiveProject, store: ScreenStore) {
    this.#live = live;
    this.#store = store;
    this.#finder = new ScreenFinder(live);
  }

  saveScreen(
    user: string,
    name: string,
    bytes: Uint8Array,
    given: Preconditions,
  ): Promise<{ etag: string; existed: boolean }> {
    return this.#live.edit({ user }, async () => {
      const present = await this.#store.read(name);
      checkPreconditions(given, present);
      const file = openSvg(bytes);
      await this.#store.write(name, bytes, 'save');
      this.#live.project.shelf.expect(name, bytes, file);
      return { etag: etagOf(bytes), existed: present !== undefined };
    });
  }

  removeScreen(user: string, name: string): Promise<void> {
    return this.#live.edit({ user }, async () => {
      await this.#require(name);
      if (this.#isHome(name)) await setHome(this.#store.folder, undefined);
      await this.#store.remove(name);
    });
  }

  renameScreen(user: string, name: string, to: string): Promise<void> {
    const { folder } = this.#store;
    return this.#live.edit({ user }, async () => {
      await this.#require(name);
      await this.#store.rename(name, to);
      this.#live.renames.add('screens', new Map([[name, to]]));
      if (this.#isHome(name)) await setHome(folder, to);
      await renameScreenInScenarios(folder, name, to);
    });
  }

  async setHome(user: string, screen: string): Promise<void> {
    await this.#require(screen);
    await this.#live.edit({ user }, () => setHome(this.#store.folder, screen));
  }

  importDrawing(user: string, { name, update, drawing, pictures }: DrawingUpload): Promise<ImportReport> {
    const sent = new Map(Object.entries(pictures));
    const findPicture = (link: string): Promise<Uint8Array | undefined> => {
      const picture = sent.get(posix.basename(pathOfLink(link)));
      return Promise.resolve(picture === undefined ? undefined : Buffer.from(picture, 'base64'));
    };
    const artwork = readArtwork(Buffer.from(drawing, 'base64'));
    const { symbols } = this.#live.project;
    return this.#live.edit({ user }, () =>
      importScreen(this.#store, artwork, { name, update, findPicture, libraries: symbols.libraries }),
    );
  }

  async screenVersions(name: string): Promise<VersionSummary[]> {
    const versions = await this.#versionsOf(name);
    return versions.map(({ id, time, origin }) => ({ id, origin, time: new Date(time).toISOString() }));
  }

  async screenVersion(name: string, id: string): Promise<TaggedFile> {
    const version = (await this.#versionsOf(name)).find((each) => each.id === id);
    if (!version) throw new NoSuchFile('there is no such version');
    return { bytes: await this.#store.history.read(name, version), etag: `"${version.digest}"` };
  }

  findScreen(path: string): ReturnType<ScreenFinder['find']> {
    return this.#finder.find(path);
  }

  /** The roles that `writable` and `m:access` ask for. */
  namedRoles(): string[] {
    const named = new Set<string | undefined>();
    const { loaded, project } = this.#live;
    for (const { description } of allTraits(loaded.root)) named.add(description.writeRole);
    for (const { document } of project.shelf.screens)
      for (const element of document.root.subtree())
        if (element.is('access', MNEMO)) named.add(element.attributes.role);
    return [...named].filter((role) => role !== undefined).sort();
  }

  libraryNames(): string[] {
    return [...this.#live.project.symbols.libraries].flatMap(([name, document]) => (document ? name : []));
  }

  async library(name: string): Promise<TaggedFile> {
    const document = this.#live.project.symbols.libraries.get(name);
    if (!document) throw new NoSuchFile(`there is no library "${name}" that can be read`);
    const bytes = isSafeName(name)
      ? await this.#store.folder.read(libraryFile(name))
      : Buffer.from(document.source);
    return { bytes, etag: etagOf(bytes) };
  }

  /** Resolves to the new etag. */
  async saveLibrary(user: string, name: string, bytes: Uint8Array, given: Preconditions): Promise<string> {
    const { folder } = this.#store;
    if (!isSafeName(name)) throw new InputError(`"${name}" cannot be the name of a project's library`);
    await this.#live.edit({ user }, async () => {
      checkPreconditions(given, await folder.readIfPresent(libraryFile(name)));
      openSvg(bytes);
      await folder.write(libraryFile(name), bytes);
    });
    return etagOf(bytes);
  }

  async #versionsOf(name: string): Promise<Version[]> {
    // A screen that was deleted still has its history, so only the name is checked.
    await this.#store.has(name);
    return this.#store.history.versions(name);
  }

  async #require(name: string): Promise<void> {
    if (!(await this.#store.has(name))) throw new NoSuchFile(`there is no screen "${name}"`);
  }

  #isHome(name: string): boolean {
    return this.#live.loaded.definition.home === name;
  }
}

export interface TaggedFile {
  readonly bytes: Uint8Array;
  readonly etag: string;
}

/** RFC 9110, sections 13.1.1 and 13.1.2. */
function checkPreconditions({ ifMatch, ifNoneMatch }: Preconditions, present: Uint8Array | undefined): void {
  const etag = present && etagOf(present);
  const matches = (list: string): boolean =>
    etag !== undefined && list.split(',').some((each) => ['*', etag].includes(each.trim()));
  if (ifMatch !== undefined && !matches(ifMatch))
    throw new PreconditionFailed('the file has changed since you read it');
  if (ifNoneMatch !== undefined && matches(ifNoneMatch))
    throw new PreconditionFailed('there is already a file of that name');
}
