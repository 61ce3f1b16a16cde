import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Link2, MousePointer2 } from 'lucide-static';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import type { Scene } from '../actions/action.ts';
import { changeId } from '../edits/ids.ts';
import { kindOf } from '../panels/shape-words.ts';
import { textField } from '../ui/mnemo-field.ts';
import { emptyState, icon, tabs, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { geometrySection } from './geometry-section.ts';
import './mnemo-bindings.ts';
import './mnemo-parameters.ts';
import { screenSections } from './screen-section.ts';
import { ShownStyle } from './shown-style.ts';
import { styleSection, textSection } from './style-sections.ts';

@customElement('mnemo-inspector')
export class MnemoInspector extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      .spread {
        justify-content: space-between;
      }
      .kind {
        flex: 0 0 80px;
      }
      .offset {
        flex: 0 0 64px;
      }
      .identity {
        gap: 8px;
      }
      .identity h3 {
        min-width: 40px;
      }
      .identity mnemo-field {
        flex: 1;
      }
    `,
  ];

  override render(): Rendered {
    const { studio } = this;
    const { stage, view } = studio;
    if (!stage) return emptyState(MousePointer2, 'Open a screen, and its properties show here.');
    const scene = { studio, stage, editor: stage.editor };
    const { single } = stage.editor;
    const count = single ? markupElementsOf(single).length : 0;
    const names = {
      design: 'Design',
      bindings: html`Bindings ${count > 0 ? html`<span class="count">${count}</span>` : nothing}`,
    };
    return html`${tabs(names, view.inspector, (inspector) => studio.show({ inspector }))}
      <div class="scroll">
        ${this.renderIdentity(scene)}
        ${view.inspector === 'design' ? this.renderDesign(scene) : this.renderBindings(scene)}
      </div>`;
  }

  private renderIdentity({ editor }: Scene): Rendered {
    const { single, selection } = editor;
    if (selection.length === 0) return nothing;
    if (!single) return html`<section><h3>${selection.length} shapes</h3></section>`;
    const kind = kindOf(single);
    return html`<section>
      <div class="row identity">
        ${icon(kind.icon)}
        <h3>${kind.name}</h3>
        ${textField('Id', single.id, (id) => editor.edit('Change id', () => changeId(single, id.trim())), 'No id')}
      </div>
    </section>`;
  }

  private renderDesign(scene: Scene): TemplateResult {
    if (scene.editor.selection.length === 0) return screenSections(scene);
    const style = new ShownStyle(scene);
    const { single } = scene.editor;
    return html`${geometrySection(scene)}
    ${single ? keyed(single, html`<mnemo-parameters .shape=${single}></mnemo-parameters>`) : nothing}
    ${textSection(scene, style)} ${styleSection(scene, style)}`;
  }

  private renderBindings({ editor: { single, selection, top } }: Scene): TemplateResult {
    const shape = selection.length === 0 ? top : single;
    const hint = emptyState(Link2, 'Select one shape to bind it. To bind several as one, group them first.');
    return html`${shape ? keyed(shape, html`<mnemo-bindings .shape=${shape}></mnemo-bindings>`) : nothing}
    ${single ? nothing : hint}`;
  }
}
