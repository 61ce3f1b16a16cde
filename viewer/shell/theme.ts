import { type Theme, THEMES } from '../../shared/palette/palette.ts';
import { setPageSetting } from '../navigation/address.ts';
import { shownPalette } from '../renderer/palette.ts';
import { loadPreference, storePreference } from './preferences.ts';

const STORAGE_KEY = 'mnemo-theme';
const STORAGE_VERSION = 1;

function showTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme === 'night' ? 'dark' : 'light';
  shownPalette.showTheme(theme);
}

/** Takes the theme from the address, or else the operator's last choice. The desktop's own theme has no say. */
export function startTheme(): void {
  const wishes = [
    new URLSearchParams(location.search).get('theme'),
    loadPreference(STORAGE_KEY, STORAGE_VERSION).theme,
  ];
  showTheme(wishes.flatMap((wish) => THEMES.filter((theme) => theme === wish))[0] ?? 'day');
}

export function switchTheme(): void {
  const theme = shownPalette.theme === 'day' ? 'night' : 'day';
  const isStored = storePreference(STORAGE_KEY, STORAGE_VERSION, { theme });
  setPageSetting('theme', isStored ? undefined : theme);
  showTheme(theme);
}
