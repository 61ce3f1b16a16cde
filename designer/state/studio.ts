import { hasRole } from '../../shared/model/roles.ts';
import type { Palette } from '../../shared/palette/palette.ts';
import { HostLink } from '../../viewer/link/host-link.ts';
import type { MnemoScreen } from '../../viewer/navigation/mnemo-screen.ts';
import type { Station } from '../../viewer/navigation/station.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import type { Stage } from '../canvas/stage.ts';
import type { Entry } from '../model/entries.ts';
import type { ToolName } from '../tools/tool.ts';
import { Messages } from '../ui/messages.ts';
import { Changing } from './changing.ts';
import type { Editor } from './editor.ts';
import { Emulation } from './emulation.ts';
import { ModelDraft } from './model-draft.ts';
import { Preferences } from './preferences.ts';
import { Problems } from './problems.ts';
import { Resources } from './resources.ts';
import { Workspace } from './workspace.ts';

export type Mode = 'design' | 'emulate' | 'live';
export type SidePanel = 'screens' | 'layers' | 'symbols' | 'tags';

export const SECTIONS = { screens: 'Screens', model: 'Model', plant: 'Plant' } as const;
export type Section = keyof typeof SECTIONS;

interface View {
  section: Section;
  /** What the model editor shows. */
  entry: Entry;
  mode: Mode;
  tool: ToolName;
  panel: SidePanel;
  inspector: 'design' | 'bindings';
  showsProblems: boolean;
  /** How to use the present tool. */
  hint: string;
}

/** The parts of the designer's state, put together. It fires `change` when any of them does. */
export class Studio extends Changing {
  readonly link = new HostLink();
  readonly messages = new Messages();
  readonly preferences = new Preferences();
  readonly workspace = new Workspace(this.link, (text) => this.messages.fail(text));
  readonly resources = new Resources(this.link);
  readonly problems = new Problems(this.workspace, this.resources, this.link);
  readonly model = new ModelDraft(this.link, (text) => this.messages.fail(text));
  readonly emulation = new Emulation((path) => this.resources.catalogue?.describe(path));
  readonly view: View = {
    section: 'screens',
    entry: { kind: 'project', name: '' },
    mode: 'design',
    tool: 'select',
    panel: 'screens',
    inspector: 'design',
    showsProblems: false,
    hint: '',
  };
  /** The open screen as the canvas draws it. */
  stage: Stage | undefined;
  /** What runs in Emulate and Live. */
  station: Station | undefined;
  /** The element that shows the station's main screen. */
  runningScreen: MnemoScreen | undefined;

  constructor() {
    super();
    this.link.addEventListener('change', () => shownPalette.follow(this.link.project?.palette));
    for (const part of [
      this.link,
      this.preferences,
      this.workspace,
      this.resources,
      this.problems,
      this.model,
      shownPalette,
    ]) {
      part.addEventListener('change', () => this.notify());
    }
  }

  get editor(): Editor | undefined {
    return this.workspace.current;
  }

  get palette(): Palette {
    return shownPalette.colours;
  }

  get mayDesign(): boolean {
    return hasRole(this.link.identity, 'engineer');
  }

  show(changes: Partial<View>): void {
    Object.assign(this.view, changes);
    if (this.view.section === 'model') void this.model.load();
    this.notify();
  }
}
