import type { Libraries } from '../../shared/bindings/symbols/libraries.ts';
import { openSvg, type SvgFile } from '../../shared/document/open-svg.ts';
import { fetchFile } from '../../viewer/link/api.ts';
import type { HostLink } from '../../viewer/link/host-link.ts';
import { Changing } from './changing.ts';
import { fetchCatalogue, fetchLibraryNames } from './project-api.ts';
import type { TagCatalogue } from './tag-catalogue.ts';

export async function fetchLibrary(name: string): Promise<{ file: SvgFile; etag: string }> {
  const { bytes, etag } = await fetchFile('GET /api/libraries/*', { params: { '*': name } });
  return { file: openSvg(bytes), etag };
}

/** The project's tags and symbol libraries, fetched again whenever the host says that they have changed. */
export class Resources extends Changing {
  catalogue: TagCatalogue | undefined;
  libraries: Libraries = new Map();
  readonly #link: HostLink;
  readonly #fetched = new Map<string, string>();

  constructor(link: HostLink) {
    super();
    this.#link = link;
  }

  async refresh(): Promise<void> {
    await Promise.all([
      this.#renew('model', async () => ({ catalogue: await fetchCatalogue(this.catalogue) })),
      this.#renew('symbols', async () => {
        const each = (await fetchLibraryNames()).map(
          async (name) => [name, (await fetchLibrary(name)).file.document] as const,
        );
        return { libraries: new Map(await Promise.all(each)) };
      }),
    ]);
  }

  async #renew(
    kind: 'model' | 'symbols',
    fetch: () => Promise<Partial<Pick<Resources, 'catalogue' | 'libraries'>>>,
  ): Promise<void> {
    const revision = this.#link.project?.revisions[kind];
    if (revision === undefined || revision === this.#fetched.get(kind)) return;
    this.#fetched.set(kind, revision);
    // What fails is tried again at the link's next change, which a lost host will bring.
    const fetched = await fetch().catch(() => void this.#fetched.delete(kind));
    if (!fetched || revision !== this.#fetched.get(kind)) return;
    Object.assign(this, fetched);
    this.notify();
  }
}
