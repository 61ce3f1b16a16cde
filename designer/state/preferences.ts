import { loadPreference, storePreference } from '../../viewer/shell/preferences.ts';
import { Changing } from './changing.ts';

interface Settings {
  theme: 'light' | 'dark';
  showsGrid: boolean;
  /** In the pixels of the page at 100%. */
  gridSize: number;
  snapsToShapes: boolean;
  showsRulers: boolean;
  marksBound: boolean;
  showsGuides: boolean;
}

const KEY = 'mnemo-designer';
const VERSION = 1;

/** How this browser's user likes the designer. */
export class Preferences extends Changing {
  readonly now: Settings = {
    theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
    showsGrid: false,
    gridSize: 8,
    snapsToShapes: true,
    showsRulers: true,
    marksBound: false,
    showsGuides: true,
  };

  constructor() {
    super();
    Object.assign(this.now, loadPreference(KEY, VERSION));
    document.documentElement.dataset.theme = this.now.theme;
  }

  set(changes: Partial<Settings>): void {
    Object.assign(this.now, changes);
    document.documentElement.dataset.theme = this.now.theme;
    this.notify();
    storePreference(KEY, VERSION, this.now);
  }
}
