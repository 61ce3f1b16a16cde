import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { ArchivedTag } from '../../shared/protocol/history.ts';
import { callApi } from '../link/api.ts';
import { searchField } from '../panels/fields.ts';
import { LatestAnswer } from '../panels/latest-answer.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';

/** Finds tags to chart: those that any host archives, and then this host's others. */
@customElement('mnemo-pen-search')
export class MnemoPenSearch extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      :host {
        gap: 8px;
      }
      .found {
        height: min(360px, 50vh);
        overflow: auto;
      }
      button.quiet {
        display: block;
        width: 100%;
        height: auto;
        padding: 6px 12px;
        text-align: left;
        white-space: normal;
      }
      small {
        display: block;
        font-weight: 400;
      }
    `,
  ];

  @property({ attribute: false }) onChoose: (tag: ArchivedTag) => void = () => undefined;
  @state() private text = '';
  private readonly found = new LatestAnswer<ArchivedTag[]>(this);

  override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }

  override render(): TemplateResult {
    this.found.want('tags', this.text, () => search(this.text));
    const { answer, failure } = this.found;
    const choice = (tag: ArchivedTag): TemplateResult =>
      html`<button class="quiet" type="button" @click=${() => this.onChoose(tag)}>
        ${tag.caption ?? tag.path}
        <small class="soft"
          >${[tag.host, tag.path, tag.isArchived ? '' : msg('not archived')].filter(Boolean).join(' · ')}</small
        >
      </button>`;
    return html`${searchField(msg('Search'), (text) => (this.text = text))}
      ${failure ? html`<p role="alert">${failure}</p>` : nothing}
      <div class="found">
        ${answer?.length === 0 ? html`<p class="soft">${msg('Nothing matches the filters.')}</p>` : answer?.map(choice)}
      </div>`;
  }
}

async function search(text: string): Promise<ArchivedTag[]> {
  const [{ tags: archived }, { tags: live }] = await Promise.all([
    callApi('GET /api/archived', { query: { search: text } }),
    callApi('GET /api/search', { query: { text } }),
  ]);
  const known = new Set(archived.flatMap(({ path, host }) => (host === undefined ? path : [])));
  const others = live.filter(
    ({ path, dataType, link }) => dataType && link === undefined && !known.has(path),
  );
  return [...archived, ...others.map(({ path, caption, isArchived }) => ({ path, caption, isArchived }))];
}
