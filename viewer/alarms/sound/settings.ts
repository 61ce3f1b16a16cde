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

/** A browser may refuse storage altogether, and then has the usual settings. */
export function loadSoundSettings(): SoundSettings {
  try {
    const { version, ...stored } = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Record<
      string,
      unknown
    >;
    const fitting = Object.entries(stored).filter(
      ([key, value]) => typeof value === typeof Reflect.get(USUAL, key),
    );
    return version === VERSION ? { ...USUAL, ...Object.fromEntries(fitting) } : USUAL;
  } catch {
    return USUAL;
  }
}

/** Returns whether they will outlast the page. */
export function storeSoundSettings(settings: SoundSettings): boolean {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...settings }));
    return true;
  } catch {
    return false;
  }
}
