import { loadPreference, storePreference } from '../../shell/preferences.ts';

export const SPOKEN_FIELDS = ['severity', 'caption', 'message', 'value', 'time'] as const;
export type SpokenField = (typeof SPOKEN_FIELDS)[number];

/** How this browser announces alarms. Severities are filters, as in `100-1000`. */
export interface SoundSettings {
  readonly horn: boolean;
  readonly hornSeverities: string;
  readonly speech: boolean;
  readonly speechSeverities: string;
  readonly fields: readonly SpokenField[];
  /** Empty for the usual voice of the page's language. */
  readonly voice: string;
  readonly rate: number;
}

const STORAGE_KEY = 'mnemo-sound';
const VERSION = 1;
const USUAL: SoundSettings = {
  horn: true,
  hornSeverities: '',
  speech: false,
  speechSeverities: '',
  fields: ['caption', 'message'],
  voice: '',
  rate: 1,
};

export function loadSoundSettings(): SoundSettings {
  const fitting = Object.entries(loadPreference(STORAGE_KEY, VERSION)).filter(
    ([key, value]) => typeof value === typeof Reflect.get(USUAL, key),
  );
  return { ...USUAL, ...Object.fromEntries(fitting) };
}

/** Returns whether they will outlast the page. */
export function storeSoundSettings(settings: SoundSettings): boolean {
  return storePreference(STORAGE_KEY, VERSION, settings);
}
