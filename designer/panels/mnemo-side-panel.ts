import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { TagDescription } from '../../shared/model/tag.ts';
import { dropTag } from '../canvas/drops.ts';
import '../ui/mnemo-tag-tree.ts';
import { tabs } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import './mnemo-layers.ts';
import './mnemo-screens.ts';
import './mnemo-symbols.ts';

const NAMES = { screens: 'Screens', layers: 'Layers', symbols: 'Symbols', tags: 'Tags' };

@customElement('mnemo-side-panel')
export class MnemoSidePanel extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      footer {
        padding: 8px 12px;
        border-top: 1px solid var(--line);
      }
      [inert] {
        opacity: 0.5;
      }
    `,
  ];

  override render(): TemplateResult {
    const { studio } = this;
    const { panel, mode } = studio.view;
    const isOff = mode !== 'design';
    const bind = (tag: TagDescription): void =>
      studio.stage && dropTag(studio, studio.stage, tag, studio.editor?.single, studio.stage.centre);
    // The tag tree stays, so that it keeps what is open in it.
    return html`${tabs(NAMES, panel, (picked) => studio.show({ panel: picked }))}
      ${panel === 'screens' ? html`<mnemo-screens></mnemo-screens>` : ''}
      ${panel === 'layers' ? html`<mnemo-layers ?inert=${isOff}></mnemo-layers>` : ''}
      ${panel === 'symbols' ? html`<mnemo-symbols ?inert=${isOff}></mnemo-symbols>` : ''}
      <mnemo-tag-tree ?hidden=${panel !== 'tags'} ?inert=${isOff} .onPick=${bind}></mnemo-tag-tree>
      <footer class="soft" ?hidden=${panel !== 'tags'}>
        Drag a tag onto a shape or the empty page, an object onto a symbol, or an array or a list to get a
        row.
      </footer>`;
  }
}
