import { createContext } from '@lit/context';
import { msg } from '@lit/localize';
import { severityRanges, type SeverityRange } from '../../shared/alarms/severities.ts';
import { hasRole } from '../../shared/model/roles.ts';
import type { AlarmAction, AlarmChoice } from '../../shared/protocol/alarms.ts';
import type { Operator } from '../commands/operator.ts';
import type { AlarmBook } from '../link/alarm-book.ts';
import { ApiError, fetchJson, sendJson } from '../link/api.ts';
import { AnswerLost } from '../link/feed.ts';
import type { HostLink } from '../link/host-link.ts';

const PATIENCE = 10_000;

/** What a page does for its alarm lists. One that has none, as the designer, only shows them. */
export interface Attendant extends Pick<Operator, 'tellFailure'> {
  showScreen(screen: string, query: string): void;
}

/** Where the banner, the lists and the journal get their alarms, and act on them. */
export class AlarmPost {
  readonly link: HostLink;
  readonly #attendant: Attendant | undefined;

  constructor(link: HostLink, attendant?: Attendant) {
    this.link = link;
    this.#attendant = attendant;
  }

  get book(): AlarmBook {
    return this.link.alarms;
  }

  get ranges(): readonly SeverityRange[] {
    return this.link.project?.severities ?? severityRanges();
  }

  get mayAct(): boolean {
    return this.#attendant !== undefined && this.book.isLive && hasRole(this.link.identity, 'operator');
  }

  get mayNavigate(): boolean {
    return this.#attendant !== undefined;
  }

  /** Resolves to whether it was done. Only the episodes that the operator has seen are acknowledged. */
  act(
    action: AlarmAction,
    chosen: readonly AlarmChoice[],
    details: { comment?: string; duration?: string } = {},
  ): Promise<boolean> {
    const alarms = chosen.map(({ path, name, episode }) => ({
      path,
      name,
      episode: action === 'acknowledge' ? episode : undefined,
    }));
    return this.#send(`/api/alarms/${action}`, { alarms, ...details });
  }

  addNote(text: string): Promise<boolean> {
    return this.#send('/api/journal/notes', { text });
  }

  async showOnScreen(path: string): Promise<void> {
    try {
      const { screen, query } = await fetchJson<{ screen: string; query: string }>(
        `/api/alarms/screen?path=${encodeURIComponent(path)}`,
      );
      this.#attendant?.showScreen(screen, query);
    } catch (error) {
      this.#attendant?.tellFailure(error, msg('This screen cannot be shown'));
    }
  }

  async #send(url: string, body: object): Promise<boolean> {
    try {
      await sendJson('POST', url, body, AbortSignal.timeout(PATIENCE));
      return true;
    } catch (error) {
      const isUnanswered = error instanceof ApiError && error.status === 0;
      this.#attendant?.tellFailure(isUnanswered ? new AnswerLost(msg('The host cannot be reached.')) : error);
      return false;
    }
  }
}

export const alarmContext = createContext<AlarmPost>(Symbol('alarms'));
