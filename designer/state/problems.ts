import { checkScreen } from '../../shared/bindings/check-screen.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { DocumentError } from '../../shared/document/document-error.ts';
import type { Finding } from '../../shared/document/finding.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { factsOf, type Directory, type ScreenFacts } from '../../shared/navigation/screen-facts.ts';
import { checkColours, colourMentionsIn } from '../../shared/palette/mentions.ts';
import type { HostLink } from '../../viewer/link/host-link.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import { Changing } from './changing.ts';
import type { Resources } from './resources.ts';
import type { Workspace } from './workspace.ts';

const PAUSE = 250;

/** Checks the open screen, as `mnemo check` would, whenever editing pauses. */
export class Problems extends Changing {
  findings: readonly Finding[] = [];
  /** Every screen, with the open one as it stands in the editor. */
  directory: Directory = new Map();
  /** Checks at once what would be checked at the next pause. */
  readonly catchUp: () => void;
  #checked: readonly unknown[] = [];
  #timer: number | undefined;

  constructor(workspace: Workspace, resources: Resources, link: HostLink) {
    super();
    const check = (): void => {
      const editor = workspace.current;
      const inputs = [
        editor,
        editor?.history.position,
        resources.catalogue,
        resources.libraries,
        link.project,
      ];
      if (editor?.isPreviewing || inputs.every((input, index) => input === this.#checked[index])) return;
      this.#checked = inputs;
      try {
        // An outdated copy of a symbol is not reported, because the host renews it at the next save.
        const ofSymbols =
          editor && resources.libraries.size > 0
            ? new SymbolSync(editor.document, screenFile(editor.name), resources.libraries).checkNames()
            : [];
        const { screens = [], faceplates = [] } = link.project ?? {};
        const directory = new Map<string, ScreenFacts>(
          [...screens, ...faceplates].map((each) => [each.name, each]),
        );
        if (editor) directory.set(editor.name, factsOf(editor.document));
        this.directory = directory;
        this.findings = editor
          ? [
              ...checkScreen(editor.document, resources.catalogue, { name: editor.name, directory }),
              ...checkColours(colourMentionsIn(editor.document.root), shownPalette.colours),
              ...ofSymbols,
            ]
          : [];
      } catch (error) {
        if (!editor || !(error instanceof DocumentError)) throw error;
        this.findings = [{ severity: 'error', message: error.message, element: editor.document.root }];
      }
      this.notify();
    };
    this.catchUp = check;
    for (const source of [workspace, resources, link]) {
      source.addEventListener('change', () => {
        clearTimeout(this.#timer);
        this.#timer = window.setTimeout(check, PAUSE);
      });
    }
  }
}
