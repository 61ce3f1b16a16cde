import { msg, str } from '@lit/localize';
import { rankOf, type SeverityRange } from '../../../shared/alarms/severities.ts';
import type { AlarmAnswer } from '../../../shared/protocol/alarms.ts';
import { translate } from '../../language/built-in-words.ts';
import { wordsOfAlarm, wordsOfTime } from '../words.ts';
import { SPOKEN_FIELDS, type SoundSettings } from './settings.ts';

/** More than this, and the last would be old news by the time it is said. */
const LONGEST_BACKLOG = 3;
/** Some voices never say that they have finished. */
const LONGEST_PHRASE = 20_000;

export const canSpeak = (): boolean => 'speechSynthesis' in window;

export function phraseOf(
  alarm: AlarmAnswer,
  { fields }: SoundSettings,
  ranges: readonly SeverityRange[],
): string {
  const words = {
    severity: translate(ranges[rankOf(alarm.severity, ranges)]?.name ?? ''),
    caption: alarm.caption.replaceAll(' / ', ', '),
    message: wordsOfAlarm(alarm).replace(' · ', ', '),
    value: alarm.value,
    time: wordsOfTime(alarm.time, true),
  };
  const chosen = SPOKEN_FIELDS.filter((field) => fields.includes(field)).map((field) => words[field]);
  return [...new Set(chosen)].filter(Boolean).join('. ');
}

/** Says alarms one after another. A backlog is dropped for one short phrase. */
export class Speaker {
  readonly #settings: () => SoundSettings;
  /** `undefined` for an alarm that no longer needs saying. */
  readonly #phraseOf: (alarm: AlarmAnswer) => string | undefined;
  #backlog: AlarmAnswer[] = [];
  #dropped = 0;
  #speaking: SpeechSynthesisUtterance | undefined;

  constructor(settings: () => SoundSettings, phrase: (alarm: AlarmAnswer) => string | undefined) {
    this.#settings = settings;
    this.#phraseOf = phrase;
  }

  announce(alarms: readonly AlarmAnswer[]): void {
    this.#backlog = this.#backlog.concat(alarms);
    if (this.#dropped > 0 || this.#backlog.length > LONGEST_BACKLOG)
      this.#dropped += this.#backlog.splice(0).length;
    this.#sayNext();
  }

  say(text: string): void {
    const { voice, rate } = this.#settings();
    const utterance = (this.#speaking = new SpeechSynthesisUtterance(text));
    utterance.lang = document.documentElement.lang;
    utterance.voice = speechSynthesis.getVoices().find(({ voiceURI }) => voiceURI === voice) ?? null;
    utterance.rate = rate;
    const finish = (): void => {
      if (this.#speaking !== utterance) return;
      this.#speaking = undefined;
      this.#sayNext();
    };
    utterance.addEventListener('end', finish);
    utterance.addEventListener('error', finish);
    setTimeout(finish, LONGEST_PHRASE);
    speechSynthesis.speak(utterance);
  }

  hush(): void {
    if (!this.#speaking) return;
    [this.#backlog, this.#dropped, this.#speaking] = [[], 0, undefined];
    speechSynthesis.cancel();
  }

  #sayNext(): void {
    while (!this.#speaking && this.#dropped + this.#backlog.length > 0) {
      const count = this.#dropped;
      const alarm = this.#backlog.shift();
      this.#dropped = 0;
      const phrase = alarm ? this.#phraseOf(alarm) : msg(str`New alarms: ${count}`);
      if (phrase) this.say(phrase);
    }
  }
}
