import type { QueryOf } from '../../shared/api/route-types.ts';
import type { JournalRecord } from '../../shared/protocol/journal.ts';
import { callApi } from '../link/api.ts';

const PAGE = 200;

/** What to show. `since` is a time back from now, in milliseconds, and `most` a number of records. */
export interface Selection {
  readonly fields: QueryOf<'GET /api/journal'>;
  readonly since?: number;
  readonly most?: number;
}

export function queryOf({ fields, since }: Selection): Selection['fields'] {
  return since ? { ...fields, from: new Date(Date.now() - since).toISOString() } : fields;
}

/** The records that match a selection, fetched as far as they are scrolled to. One request is under way at a time. */
export class JournalPages {
  records: readonly JournalRecord[] = [];
  failure: unknown;
  isLoaded = false;
  isRecentOnly = false;
  readonly #onChange: () => void;
  #selection: Selection = { fields: {} };
  #next: string | null = null;
  #request: AbortController | undefined;
  #wantsRefresh = false;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  select(selection: Selection): void {
    this.stop();
    [this.#selection, this.records, this.isLoaded, this.#next] = [selection, [], false, null];
    this.refresh();
  }

  /** Starts again from the newest. */
  refresh(): void {
    if (this.#request) this.#wantsRefresh = true;
    else void this.#fetch([], '');
  }

  more(): void {
    const hasRoom = this.records.length < (this.#selection.most ?? Infinity);
    if (!this.#request && this.#next !== null && hasRoom && !this.failure)
      void this.#fetch(this.records, this.#next);
  }

  stop(): void {
    this.#request?.abort();
    [this.#request, this.#wantsRefresh] = [undefined, false];
  }

  async #fetch(kept: readonly JournalRecord[], before: string): Promise<void> {
    const { signal } = (this.#request = new AbortController());
    const limit = String(Math.min(PAGE, (this.#selection.most ?? Infinity) - kept.length));
    const answer = await callApi('GET /api/journal', {
      query: { ...queryOf(this.#selection), before, limit },
      signal,
    }).catch((failure: unknown) => ({ failure }));
    if (signal.aborted) return;
    const wantsRefresh = this.#wantsRefresh;
    this.stop();
    this.isRecentOnly = 'away' in answer;
    if ('failure' in answer) this.failure = answer.failure;
    else
      [this.records, this.#next, this.failure, this.isLoaded] = [
        kept.concat(answer.records),
        answer.next,
        undefined,
        true,
      ];
    if (wantsRefresh) this.refresh();
    this.#onChange();
  }
}
