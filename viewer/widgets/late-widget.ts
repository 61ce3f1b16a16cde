import { msg } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { WidgetKind } from '../../shared/bindings/widgets/registry.ts';
import { loadPart } from '../link/late-parts.ts';
import { WidgetElement } from './widget-element.ts';

export const lateStyles = css`
  [role='alert'] {
    display: grid;
    place-content: center;
    padding: 8px;
    border: 2px dashed #a21caf;
    border-radius: 4px;
    background: var(--mnemo-ground, var(--mnemo-colour-panel));
    color: var(--mnemo-ink, var(--mnemo-colour-text));
    font: 16px var(--font, sans-serif);
    text-align: center;
  }
`;

/** A widget whose code is large, and is loaded only where a screen has one. */
export abstract class LateWidget<Kind extends WidgetKind> extends WidgetElement<Kind> {
  @state() private code: 'loading' | 'loaded' | 'lost' = 'loading';

  protected abstract load(): Promise<unknown>;

  override connectedCallback(): void {
    super.connectedCallback();
    loadPart(this.load()).then(
      () => (this.code = 'loaded'),
      () => (this.code = 'lost'),
    );
  }

  override render(): TemplateResult | typeof nothing {
    if (this.code === 'lost')
      return html`<span role="alert">${msg('This could not be loaded. Reload the page.')}</span>`;
    return this.code === 'loaded' ? super.render() : nothing;
  }
}
