import { css, html, nothing, type TemplateResult } from 'lit';
import { ArrowRight } from 'lucide-static';
import type { Rewrite, Some, Use } from '../../shared/protocol/workbench.ts';
import type { Studio } from '../state/studio.ts';
import { icon } from '../ui/parts.ts';
import { entryOfKey } from './entries.ts';

export const useStyles = css`
  .uses {
    max-height: 46vh;
    overflow: hidden auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .uses h3 {
    position: sticky;
    top: 0;
    padding: 6px 12px;
    background: var(--surface-soft);
  }
  .use {
    display: grid;
    grid-template-columns: 36px minmax(0, 2fr) minmax(0, 5fr);
    gap: 12px;
    align-items: baseline;
    width: 100%;
    padding: 5px 12px !important;
    border-radius: 0;
    font-weight: 400;
    text-align: left;
  }
  .use > :first-child {
    text-align: right;
  }
  .use code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .use .icon {
    margin: 0 6px;
    vertical-align: middle;
  }
  .use del {
    color: var(--ink-soft);
    text-decoration: none;
  }
  .use ins {
    font-weight: 620;
    text-decoration: none;
  }
`;

async function goTo(studio: Studio, { screen, shape, at }: Use): Promise<void> {
  studio.messages.dialog?.dismiss();
  if (at) studio.show({ section: 'model', entry: entryOfKey(at) });
  if (screen === undefined) return;
  await studio.workspace.open(screen);
  const element = shape === undefined ? undefined : studio.editor?.document.byId(shape);
  studio.editor?.select(
    element && !element.ancestors().some((outer) => outer.is('defs')) ? [element] : [],
    [],
  );
  studio.show({ section: 'screens', mode: 'design', inspector: 'bindings' });
}

/** By file. A use in a screen or in the model leads to its place. */
export function useList(studio: Studio, { items, total }: Some<Use | Rewrite>): TemplateResult {
  const row = (use: Use | Rewrite, index: number): TemplateResult => {
    const cells = html`<span class="soft">${use.line}</span><span class="clip">${use.holder}</span>
      <code
        >${'after' in use ? html`${use.text ? html`<del>${use.text}</del>${icon(ArrowRight)}` : nothing}<ins>${use.after}</ins>` : use.text}</code
      >`;
    const leadsOn = !('after' in use) && (use.at ?? use.screen) !== undefined;
    return html`${use.file === items[index - 1]?.file ? nothing : html`<h3>${use.file}</h3>`}
    ${leadsOn ? html`<button type="button" class="quiet use" @click=${() => studio.messages.attempt(() => goTo(studio, use))}>${cells}</button>` : html`<div class="use">${cells}</div>`}`;
  };
  return html`<div class="uses" role="group" aria-label="Places">
    ${items.map(row)}${total > items.length ? html`<h3>And ${total - items.length} more</h3>` : nothing}
  </div>`;
}
