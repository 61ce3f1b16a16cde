import { createContext } from '@lit/context';
import { msg } from '@lit/localize';
import { type SeverityRange, severityRanges } from '../../shared/alarms/severities.ts';
import { hasRole } from '../../shared/model/roles.ts';
import type { AlarmAction, AlarmChoice } from '../../shared/protocol/alarms.ts';
import type { Operator } from '../commands/operator.ts';
import type { AlarmBook } from '../link/alarm-book.ts';
import { ApiError, callApi, request } from '../link/api.ts';
import { AnswerLost } from '../link/feed.ts';
import type { HostLink } from '../link/host-link.ts';

const PATIENCE = 10_000;

/** What a page does for its alarm lists. One that has none, as the designer, only shows them. */
export interface AlarmPage extends Pick<Operator, 'tellFailure' | 'noteChange'> {
  showScreen(screen: string, query: string): void;
}

/** Where the banner, the lists and the journal get their alarms, and act on them. */
export class AlarmClient {
  readonly link: HostLink;
  readonly #page: AlarmPage | undefined;

  constructor(link: HostLink, page?: AlarmPage) {
    this.link = link;
    this.#page = page;
  }

  get book(): AlarmBook {
    return this.link.alarms;
  }

  get ranges(): readonly SeverityRange[] {
    return this.link.project?.severities ?? severityRanges();
  }

  get mayAct(): boolean {
    return this.#page !== undefined && this.book.isLive && hasRole(this.link.identity, 'operator');
  }

  get mayNavigate(): boolean {
    return this.#page !== undefined;
  }

  /** Only the episodes that the operator has seen are acknowledged. Rejects unless it was done. */
  order(
    action: AlarmAction,
    chosen: readonly AlarmChoice[],
    details: { comment?: string; duration?: string } = {},
  ): Promise<void> {
    const alarms = chosen.map(({ path, name, episode }) => ({
      path,
      name,
      episode: action === 'acknowledge' ? episode : undefined,
    }));
    return inTime((signal) =>
      request(`POST /api/alarms/${action}`, { body: { alarms, ...details }, signal }),
    );
  }

  /** An order with no form around it to show its failure. */
  act(action: AlarmAction, chosen: readonly AlarmChoice[]): void {
    // The next alarm moves into this one's place, where a double click would take it unread.
    this.#page?.noteChange();
    this.order(action, chosen).catch((error: unknown) => this.#page?.tellFailure(error));
  }

  addNote(text: string): Promise<void> {
    return inTime((signal) => request('POST /api/journal/notes', { body: { text }, signal }));
  }

  async showOnScreen(path: string): Promise<void> {
    try {
      const { screen, query } = await callApi('GET /api/alarms/screen', { query: { path } });
      this.#page?.showScreen(screen, query);
    } catch (error) {
      this.#page?.tellFailure(error, msg('This screen cannot be shown'));
    }
  }
}

/** Waits only so long for the host's answer. With no answer, it is unknown whether the host has acted. */
async function inTime(send: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
  try {
    await send(AbortSignal.timeout(PATIENCE));
  } catch (error) {
    throw error instanceof ApiError && error.status === 0
      ? new AnswerLost(msg('The host cannot be reached.'))
      : error;
  }
}

export const alarmContext = createContext<AlarmClient>(Symbol('alarms'));
