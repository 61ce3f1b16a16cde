import { EventEmitter } from 'node:events';
import { basename } from 'node:path';
import { z } from 'zod';
import type { Damage } from '../../../shared/protocol/messages.ts';
import type { SetAside } from '../../base/files/damaged-files.ts';
import type { Journal } from './journal.ts';
import { unfinishedKey, unfinishedOf } from '../../plant/model/unfinished.ts';

type StandingKind = Exclude<Damage['kind'], 'set-aside'>;

/** Knows which files are damaged, and tells the log, the journal and the viewers. */
export class DamageLog extends EventEmitter<{ change: [] }> {
  readonly #notice: (text: string) => void;
  /** Each is shown until an engineer dismisses it, restarts or not. */
  readonly #setAside = new Map<string, string>();
  /** Each is shown for as long as it holds. */
  readonly #standing = new Map<StandingKind, string>();
  #journal: Journal | undefined;

  constructor(notice: (text: string) => void) {
    super();
    this.#notice = notice;
  }

  get all(): Damage[] {
    return [
      ...Array.from(this.#standing, ([kind, text]) => ({ kind, text })),
      ...Array.from(this.#setAside.values(), (text) => ({ kind: 'set-aside', text }) as const),
    ];
  }

  /** The journal may itself be among what is damaged, so it comes later. */
  keepIn(journal: Journal, unfinished: ReadonlyMap<string, string>): void {
    this.#journal = journal;
    for (const [key, text] of this.#setAside) this.#store(key, text);
    for (const [key, text] of unfinishedOf(unfinished, 'damage', z.string())) this.#setAside.set(key, text);
  }

  readonly report = ({ path, keptAs, consequence }: SetAside): void => {
    const key = unfinishedKey('damage', basename(keptAs ?? path));
    const text =
      keptAs === undefined
        ? `${basename(path)}: ${consequence}`
        : `${basename(path)} was damaged, and is kept as ${basename(keptAs)}. ${consequence}`;
    if (this.#setAside.get(key) === text) return;
    // The journal's own file may have been replaced, and have lost states that the host still has.
    this.#journal?.restate();
    this.#setAside.set(key, text);
    this.#notice(text);
    this.#store(key, text);
    this.emit('change');
  };

  /** `undefined` once it is mended. */
  set(kind: StandingKind, text: string | undefined): void {
    if (text === this.#standing.get(kind)) return;
    if (text === undefined) this.#standing.delete(kind);
    else {
      this.#standing.set(kind, text);
      this.#notice(text);
      void this.#journal?.record({ kind: 'host', event: 'Damaged file', comment: text });
    }
    this.emit('change');
  }

  /** Takes the files that were set aside off the viewers. The files themselves stay. */
  async dismiss(user: string): Promise<void> {
    for (const [key, comment] of this.#setAside) {
      this.#journal?.keepUnfinished(key, null);
      void this.#journal?.record({ kind: 'host', event: 'Damage dismissed', user, comment });
    }
    this.#setAside.clear();
    this.emit('change');
    await this.#journal?.stored();
  }

  #store(key: string, text: string): void {
    this.#journal?.keepUnfinished(key, JSON.stringify(text));
    void this.#journal?.record({ kind: 'host', event: 'Damaged file', comment: text });
  }
}
