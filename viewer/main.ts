import { startLanguage } from './language/languages.ts';
import './shell/mnemo-viewer.ts';

await startLanguage();
document.body.prepend(document.createElement('mnemo-viewer'));
