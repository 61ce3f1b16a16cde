import type { Paged, PageRequest } from '../../shared/protocol/model-pages.ts';
import { ApiError } from '../../viewer/link/api.ts';

const MOST_TRIES = 3;

/** The first answer, with the pages of all. It starts again if the host moves on between two pages. */
export async function fetchPages<Answer extends Paged<unknown>>(
  fetchPage: (request: PageRequest) => Promise<Answer>,
  since: string | undefined,
  triesLeft = MOST_TRIES,
): Promise<{ first: Answer; pages: NonNullable<Answer['page']>[] }> {
  const first = await fetchPage({ since, page: 0 });
  const answers = [first];
  try {
    for (let page = 1; page < first.pages; page++) {
      const answer = await fetchPage({ since: first.since, revision: first.revision, page });
      if (answer.since !== first.since)
        throw new ApiError(412, 'the model has changed while it was being read');
      answers.push(answer);
    }
  } catch (error) {
    if (error instanceof ApiError && error.status === 412 && triesLeft > 1)
      return fetchPages(fetchPage, since, triesLeft - 1);
    throw error;
  }
  return {
    first,
    pages: answers.map(({ page }) => page).filter((page) => page !== undefined && page !== null),
  };
}
