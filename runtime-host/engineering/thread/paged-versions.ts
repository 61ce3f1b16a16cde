import type { Paged, PageRequest } from '../../../shared/protocol/model-pages.ts';
import { Outdated } from '../workbench/plan.ts';

const VERSIONS_KEPT = 3;

/** Gives clients a large thing in pages: all of it at first, and from then on what has changed. */
export class PagedVersions<Version, Page> {
  readonly #diff: (before: Version | undefined, after: Version) => readonly Page[];
  /** By revision, the one that was last asked for last. */
  readonly #versions = new Map<string, Version>();
  #last:
    | { readonly since: string | undefined; readonly revision: string; readonly pages: readonly Page[] }
    | undefined;

  constructor(diff: (before: Version | undefined, after: Version) => readonly Page[]) {
    this.#diff = diff;
  }

  /** Makes a revision one that can be asked for. Returns it. */
  offer(revision: string, make: () => Version, since?: string): string {
    const version = this.#versions.get(revision) ?? make();
    this.#versions.delete(revision);
    this.#versions.set(revision, version);
    const spare = [...this.#versions.keys()].filter((each) => each !== since && each !== revision);
    for (const old of spare.slice(0, Math.max(0, this.#versions.size - VERSIONS_KEPT)))
      this.#versions.delete(old);
    return revision;
  }

  /** Throws `Outdated` for a revision that is no longer kept. A `since` that is not kept gets all. */
  page({ since: given, page }: PageRequest, revision: string): Paged<Page> & { readonly version: Version } {
    const version = this.#versions.get(revision);
    if (!version) throw new Outdated('the model');
    const before = given === undefined ? undefined : this.#versions.get(given);
    const since = before && given;
    if (this.#last?.revision !== revision || this.#last.since !== since)
      this.#last = { since, revision, pages: this.#diff(before, version) };
    const { pages } = this.#last;
    if (page >= pages.length - 1) this.#last = undefined;
    return { revision, since, pages: pages.length, page: pages[page], version };
  }
}
