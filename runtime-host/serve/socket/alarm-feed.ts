import { keyOfAlarm, type AlarmAnswer } from '../../../shared/protocol/alarms.ts';
import type { Alarm } from '../../plant/model/alarm.ts';
import type { Ledger } from '../../plant/alarms/ledger.ts';
import type { Archivist } from '../../records/archive/archivist.ts';
import type { Journal } from '../../records/journal/journal.ts';
import type { Subscriber } from './subscriptions.ts';

/** What one viewer has yet to be sent. A slow one so gets the latest states, and builds up no queue. */
interface Arrears {
  isWhole: boolean;
  isJournalNew: boolean;
  fault: string | undefined;
  readonly alarms: Map<string, AlarmAnswer>;
}

/** Sends the alarms to viewers, each change once it is stored. */
export class AlarmFeed {
  readonly #ledger: Ledger;
  readonly #journal: Journal;
  readonly #archivist: Archivist;
  readonly #viewers = new Map<Subscriber, Arrears>();
  /** Those that are not normal, as far as viewers have been told. */
  readonly #shown = new Map<string, AlarmAnswer>();
  readonly #changed = new Set<Alarm>();
  #isModelNew = false;
  #isPublishing = false;

  constructor(ledger: Ledger, journal: Journal, archivist: Archivist) {
    this.#archivist = archivist;
    this.#ledger = ledger;
    this.#journal = journal;
    ledger.on('change', (alarm) => {
      if (!alarm.watchesFor) this.#changed.add(alarm);
      void this.#publish();
    });
    ledger.on('model', () => {
      this.#isModelNew = true;
      void this.#publish();
    });
    journal.on('fault', () => this.flush());
    journal.on('stored', () => {
      for (const arrears of this.#viewers.values()) arrears.isJournalNew = true;
    });
  }

  add(viewer: Subscriber): void {
    this.#viewers.set(viewer, { isWhole: true, isJournalNew: false, fault: undefined, alarms: new Map() });
    this.flush();
  }

  remove(viewer: Subscriber): void {
    this.#viewers.delete(viewer);
  }

  flush(): void {
    const fault = this.#journal.fault ?? this.#archivist.fault;
    for (const [viewer, arrears] of this.#viewers) {
      if (viewer.isBusy) continue;
      const { isWhole, alarms } = arrears;
      if (isWhole || alarms.size > 0 || fault !== arrears.fault)
        viewer.send({
          type: 'alarms',
          isWhole,
          alarms: [...(isWhole ? this.#shown : alarms).values()],
          fault,
        });
      if (arrears.isJournalNew) viewer.send({ type: 'journal' });
      alarms.clear();
      Object.assign(arrears, { isWhole: false, isJournalNew: false, fault });
    }
  }

  async #publish(): Promise<void> {
    if (this.#isPublishing) return;
    this.#isPublishing = true;
    // The rest of this pass of the scan comes first.
    await Promise.resolve();
    while (this.#isModelNew || this.#changed.size > 0) {
      const isWhole = this.#isModelNew;
      const answers = isWhole
        ? this.#ledger.list()
        : Array.from(this.#changed, (alarm) => this.#ledger.answer(alarm));
      this.#isModelNew = false;
      this.#changed.clear();
      await this.#journal.stored();
      this.#show(answers, isWhole);
    }
    this.#isPublishing = false;
  }

  #show(answers: readonly AlarmAnswer[], isWhole: boolean): void {
    if (isWhole) this.#shown.clear();
    for (const arrears of this.#viewers.values()) arrears.isWhole ||= isWhole;
    for (const answer of answers) {
      const key = keyOfAlarm(answer);
      if (answer.state === 'normal') this.#shown.delete(key);
      else this.#shown.set(key, answer);
      for (const { alarms } of this.#viewers.values()) alarms.set(key, answer);
    }
    this.flush();
  }
}
