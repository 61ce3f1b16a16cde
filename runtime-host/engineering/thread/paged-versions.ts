import type { Paged, PageRequest } from '../../../shared/protocol/model-pages.ts';
import { Outdated } from '../workbench/plan.ts';

const VERSIONS_KEPT = 3;

/** Gives clients a large thing in pages: all of it at first, and from then on what has changed. */
export class PagedVersions<Version, Page> {
  readonly #diff: (before: Version | undefined, after: Version) => Iterable<Page>;
  /** By revision, the one that was last asked for last. */
  readonly #versions = new Map<string, Version>();
  #last:
    | { readonly since: string | undefined; readonly revision: string; readonly pages: PageCursor<Page> }
    | undefined;

  /** `diff` may make its pages one at a time. They are then never all in memory at once. */
  constructor(diff: (before: Version | undefined, after: Version) => Iterable<Page>) {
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
      this.#last = { since, revision, pages: new PageCursor(() => this.#diff(before, version)) };
    const { pages } = this.#last;
    if (page >= pages.count - 1) this.#last = undefined;
    return { revision, since, pages: pages.count, page: pages.at(page), version };
  }
}

/** Goes through pages that are mostly asked for in their order. For an earlier one, it starts again. */
class PageCursor<Page> {
  readonly count: number;
  readonly #make: () => Iterable<Page>;
  #rest: Iterator<Page, undefined> | undefined;
  #next = 0;

  constructor(make: () => Iterable<Page>) {
    const pages = make();
    const same = (): Iterable<Page> => pages;
    // A list can be gone through again, and a generator must be made anew.
    this.#make = Array.isArray(pages) ? same : make;
    let count = 0;
    for (const rest = pages[Symbol.iterator](); !rest.next().done;) count++;
    this.count = count;
  }

  at(index: number): Page | undefined {
    if (index >= this.count) return undefined;
    if (!this.#rest || index < this.#next) {
      this.#rest = this.#make()[Symbol.iterator]();
      this.#next = 0;
    }
    for (; this.#next < index; this.#next++) this.#rest.next();
    this.#next++;
    return this.#rest.next().value;
  }
}
