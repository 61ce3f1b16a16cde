import { msg } from '@lit/localize';
import { isAmong, parseSeverities, rankOf, SEVERITY } from '../../../shared/alarms/severities.ts';
import { keyOfAlarm, type AlarmAnswer } from '../../../shared/protocol/alarms.ts';
import { RaisedEvent } from '../../link/alarm-book.ts';
import type { AlarmClient } from '../alarm-client.ts';
import { awaits, byUrgency } from '../order.ts';
import { Horn } from './horn.ts';
import { loadSoundSettings, storeSoundSettings, type SoundSettings } from './settings.ts';
import { canSpeak, phraseOf, Speaker } from './speaker.ts';

function within(filter: string, alarms: readonly AlarmAnswer[]): AlarmAnswer[] {
  const spans = parseSeverities(filter) ?? [];
  return alarms.filter(({ severity }) => isAmong(severity, spans));
}

/** Sounds and says the alarms that wait. Silence holds for this page, until the next alarm. It fires `change`. */
export class Annunciator extends EventTarget {
  settings = loadSoundSettings();
  isCalling = false;
  readonly horn = new Horn(() => this.dispatchEvent(new Event('change')));
  readonly speaker: Speaker;
  readonly #alarmClient: AlarmClient;
  /** The keys of those that have been raised since the last silence. */
  readonly #calling = new Set<string>();

  /** A lost host is the worst alarm of all, since it hides every other. */
  #hostLoss: 'none' | 'calling' | 'silenced' = 'none';

  constructor(alarmClient: AlarmClient) {
    super();
    this.#alarmClient = alarmClient;
    this.speaker = new Speaker(
      () => this.settings,
      (alarm) =>
        this.#waiting(keyOfAlarm(alarm)) ? phraseOf(alarm, this.settings, alarmClient.ranges) : undefined,
    );
    alarmClient.book.addEventListener(RaisedEvent.type, (event) => {
      if (event instanceof RaisedEvent) this.#raise(event.alarms);
    });
    // The book changes too when the host is lost, and when it is back.
    alarmClient.book.addEventListener('change', () => this.#follow());
  }

  get isOn(): boolean {
    return this.settings.horn || this.settings.speech;
  }

  silence(): void {
    this.#calling.clear();
    if (this.#hostLoss === 'calling') this.#hostLoss = 'silenced';
    this.speaker.hush();
    this.#follow();
  }

  /** Returns whether the settings will outlast the page. */
  configure(changes: Partial<SoundSettings>): boolean {
    this.settings = { ...this.settings, ...changes };
    if (!this.settings.speech) this.speaker.hush();
    this.#follow();
    return storeSoundSettings(this.settings);
  }

  #waiting(key: string): AlarmAnswer | undefined {
    const alarm = this.#alarmClient.book.get(key);
    return alarm && awaits(alarm) ? alarm : undefined;
  }

  #raise(alarms: readonly AlarmAnswer[]): void {
    for (const alarm of alarms) this.#calling.add(keyOfAlarm(alarm));
    if (this.settings.speech && canSpeak())
      this.speaker.announce(within(this.settings.speechSeverities, alarms).sort(byUrgency));
  }

  #follow(): void {
    const { horn, hornSeverities, speech, speechSeverities } = this.settings;
    if (this.#alarmClient.link.state !== 'lost') this.#hostLoss = 'none';
    else if (this.#hostLoss === 'none') {
      this.#hostLoss = 'calling';
      if (speech && canSpeak()) this.speaker.say(msg('No connection to the host'));
    }
    for (const key of this.#calling) if (!this.#waiting(key)) this.#calling.delete(key);
    const calling = [...this.#calling].flatMap((key) => this.#waiting(key) ?? []);
    const worst = (horn ? within(hornSeverities, calling) : []).reduce(
      (most, { severity }) => Math.max(most, severity),
      horn && this.#hostLoss === 'calling' ? SEVERITY.most : 0,
    );
    if (this.isOn && this.#alarmClient.link.project?.hasAlarms) this.horn.prepare();
    this.horn.set(worst > 0 ? rankOf(worst, this.#alarmClient.ranges) : undefined);
    this.isCalling = worst > 0 || (speech && within(speechSeverities, calling).length > 0);
    this.dispatchEvent(new Event('change'));
  }
}
