import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { openSvg } from '../../shared/document/open-svg.ts';
import type { VersionSummary } from '../../shared/protocol/messages.ts';
import type { Editor } from '../state/editor.ts';
import { fetchVersion, fetchVersions, putFile } from '../state/project-api.ts';
import '../ui/mnemo-preview.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { save } from './screen-dialogs.ts';

const ORIGINS: Readonly<Record<VersionSummary['origin'], string>> = {
  outside: 'Saved outside Mnemo',
  import: 'Imported',
  save: 'Saved',
  restore: 'Bindings restored, or pipes routed',
  library: 'Symbols renewed',
};

/** A screen's past versions, each with a preview. Restoring one adds a version, and loses none. */
@customElement('mnemo-history')
export class MnemoHistory extends StudioElement {
  static override styles = [
    dense,
    css`
      .body {
        display: grid;
        grid-template-columns: 220px minmax(0, 1fr);
        gap: 16px;
        height: min(400px, 55vh);
      }
      [role='listbox'] {
        overflow: auto;
      }
      button[role='option'] {
        display: block;
        width: 100%;
        padding: 6px 8px;
        text-align: left;
      }
      [role='option'][aria-selected='true'] {
        background-color: var(--accent-soft);
      }
      [role='option'] span {
        display: block;
        font-weight: 400;
      }
      mnemo-preview {
        overflow: hidden;
        border: 1px solid var(--line);
        border-radius: var(--radius);
      }
    `,
  ];

  @property({ attribute: false }) editor!: Editor;
  @property({ attribute: false }) close!: () => void;
  @state() private versions: readonly VersionSummary[] = [];
  @state() private chosen: { version: VersionSummary; bytes: Uint8Array<ArrayBuffer> } | undefined;

  override firstUpdated(): void {
    void this.studio.messages.attempt(async () => {
      this.versions = await fetchVersions(this.editor.name);
      if (this.versions[0]) await this.choose(this.versions[0]);
    });
  }

  override render(): TemplateResult {
    const { chosen, versions, editor } = this;
    const attempt = (action: () => unknown) => () => this.studio.messages.attempt(action);
    const option = (version: VersionSummary, index: number): TemplateResult =>
      html`<button
        class="quiet"
        role="option"
        aria-selected=${version === chosen?.version}
        @click=${attempt(() => this.choose(version))}
      >
        ${new Date(version.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium', hourCycle: 'h23' })}
        <span class="soft">${ORIGINS[version.origin]}${index === 0 ? ' · current' : ''}</span>
      </button>`;
    return html`<div class="stack">
      <div class="body">
        <div role="listbox" aria-label="Versions">${versions.map(option)}</div>
        <mnemo-preview
          .screen=${editor.name}
          .version=${chosen}
          .source=${() => chosen && openSvg(chosen.bytes).document}
        ></mnemo-preview>
      </div>
      <div class="actions row">
        <p class="soft grow">
          ${editor.isDirty ? 'Your changes are saved as a version first.' : 'Restoring keeps the current version in the history.'}
        </p>
        <button @click=${() => this.close()}>Cancel</button>
        <button
          class="primary"
          ?disabled=${!chosen || chosen.version === versions[0]}
          @click=${attempt(() => this.restore())}
        >
          Restore this version
        </button>
      </div>
    </div>`;
  }

  private async choose(version: VersionSummary): Promise<void> {
    this.chosen = { version, bytes: await fetchVersion(this.editor.name, version) };
  }

  private async restore(): Promise<void> {
    const { chosen, editor, studio } = this;
    if (!chosen || !(await save(studio, editor))) return;
    await putFile('screens', editor.name, chosen.bytes, { etag: editor.etag });
    this.close();
  }
}
