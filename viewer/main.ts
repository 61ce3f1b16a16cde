import { startLanguage } from './language/languages.ts';
import { preventFlings } from './shell/flings.ts';
import './shell/mnemo-viewer.ts';
import { startTheme } from './shell/theme.ts';

preventFlings();
startTheme();

// Not awaited here: a language's module imports from this bundle, and would wait for it for ever.
void startLanguage().then(() => document.body.prepend(document.createElement('mnemo-viewer')));
