import { configureLocalization, type LocaleModule } from '@lit/localize';
import { setPageSetting } from '../navigation/address.ts';
import { loadPreference, storePreference } from '../shell/preferences.ts';
import { useLocale } from './locale.ts';

/** Each is named in itself, so that anyone can find their own. */
export const LANGUAGES = { en: 'English', ru: 'Русский', uk: 'Українська' } as const;
export type Language = keyof typeof LANGUAGES;

const STORAGE_KEY = 'mnemo-language';
const STORAGE_VERSION = 1;

const TRANSLATIONS: Readonly<Record<string, () => Promise<LocaleModule>>> = {
  ru: () => import('./generated/ru.ts'),
  uk: () => import('./generated/uk.ts'),
};

function languageOf(tag: string | null | undefined): Language | undefined {
  const language = tag?.toLowerCase().split('-')[0] ?? '';
  return Object.hasOwn(LANGUAGES, language) ? (language as Language) : undefined;
}

/** Takes the language from the address, the operator's last choice or the browser, in that order. */
export async function startLanguage(): Promise<void> {
  const chosen =
    languageOf(new URLSearchParams(location.search).get('lang')) ??
    languageOf(String(loadPreference(STORAGE_KEY, STORAGE_VERSION).language));
  const language = chosen ?? navigator.languages.map(languageOf).find(Boolean) ?? 'en';
  // A browser in German gets English words, but keeps its decimal comma.
  useLocale(
    chosen ? (navigator.languages.find((tag) => languageOf(tag) === chosen) ?? chosen) : navigator.language,
  );
  const { setLocale } = configureLocalization({
    sourceLocale: 'en',
    targetLocales: Object.keys(TRANSLATIONS),
    loadLocale: (name) => TRANSLATIONS[name]?.() ?? Promise.reject(new Error(`No translation into ${name}.`)),
  });
  // A plant must be shown even if its translation cannot be fetched.
  await setLocale(language).then(() => (document.documentElement.lang = language), reportError);
}

/** The page starts again, so that nothing on it is left in the old language. */
export function switchLanguage(language: Language): void {
  const isStored = storePreference(STORAGE_KEY, STORAGE_VERSION, { language });
  setPageSetting('lang', isStored ? undefined : language);
  location.reload();
}
