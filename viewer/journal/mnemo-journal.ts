import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import acknowledgeIcon from 'lucide-static/icons/check.svg?raw';
import columnsIcon from 'lucide-static/icons/columns-3.svg?raw';
import exportIcon from 'lucide-static/icons/download.svg?raw';
import playbackIcon from 'lucide-static/icons/history.svg?raw';
import screenIcon from 'lucide-static/icons/locate-fixed.svg?raw';
import { keyOfAlarm } from '../../shared/protocol/alarms.ts';
import {
  JOURNAL_COLUMNS,
  type JournalRecord,
  RECORD_GROUPS,
  type RecordGroup,
} from '../../shared/protocol/journal.ts';
import { AlarmElement } from '../alarms/alarm-element.ts';
import { askForNote } from '../alarms/alarm-forms.ts';
import { severityFilter } from '../alarms/mnemo-severity-filter.ts';
import { wordsOfFailure, wordsOfRecentOnly } from '../language/failure-words.ts';
import { urlOf } from '../link/api.ts';
import { download } from '../link/history-api.ts';
import { choice, iconButton, searchField } from '../panels/fields.ts';
import { ask } from '../panels/mnemo-form-dialog.ts';
import { type Column, longTable } from '../panels/mnemo-long-table.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import { emitter } from '../shell/events.ts';
import { COMPACT_COLUMNS, journalColumns, loadColumns, storeColumns } from './journal-columns.ts';
import { JournalPages, queryOf, type Selection } from './journal-pages.ts';
import './mnemo-journal-range.ts';

const TYPING_PAUSE = 300;

/** The journal, newest first. It follows new records while it is scrolled to the top, and otherwise stands still. */
@customElement('mnemo-journal')
export class MnemoJournal extends AlarmElement {
  static override styles = [controls, panelStyles];

  @property() under = '';
  @property() severities = '';
  @property() shown: RecordGroup | 'all' = 'all';
  @property({ attribute: false }) range: Selection = { fields: {} };
  /** As a widget it has no filters of its own, and lower rows. */
  @property({ type: Boolean }) isCompact = false;
  @state() private search = '';
  @state() private columns = loadColumns();
  @state() private isBehind = false;
  @query('mnemo-long-table') private table!: HTMLElement | null;
  private readonly pages = new JournalPages(() => this.requestUpdate());
  private selected = '';
  private typing: number | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.alarmClient.book.addEventListener('journal', this.follow);
    this.selected = '';
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.alarmClient.book.removeEventListener('journal', this.follow);
    this.pages.stop();
  }

  private get selection(): Selection {
    const { under: path, severities: severity, search, shown, range } = this;
    const kind = shown === 'all' ? '' : RECORD_GROUPS[shown].join();
    return { ...range, fields: { ...range.fields, path, severity, search, kind } };
  }

  override willUpdate(): void {
    // What one user may read, the next may not.
    const selected = JSON.stringify([this.selection, this.alarmClient.link.identity]);
    if (selected === this.selected) return;
    [this.selected, this.isBehind] = [selected, false];
    this.pages.select(this.selection);
  }

  override render(): TemplateResult {
    const { records, failure, isLoaded, isRecentOnly } = this.pages;
    const all = journalColumns(this.alarmClient.ranges, this.isWaiting, this.isCompact);
    const columns = (this.isCompact ? COMPACT_COLUMNS : this.columns).map((key) => ({ key, ...all[key] }));
    return html`${this.isCompact ? nothing : this.renderTools()}
    ${failure ? html`<p role="alert">${wordsOfFailure(failure)}</p>` : nothing}
    ${isRecentOnly ? html`<p role="alert">${wordsOfRecentOnly()}</p>` : nothing}
    ${longTable({
      label: msg('Journal'),
      columns: [...columns, this.actionColumn()],
      rows: records,
      empty: isLoaded ? msg('No records') : failure ? '' : msg('Loading…'),
      rowHeight: this.isCompact ? 36 : 45,
      keyOf: ({ id }) => id,
      classOf: (record) => (this.isWaiting(record) ? 'strong' : ''),
      onEnd: () => this.pages.more(),
    })}
    ${this.isBehind ? html`<button class="quiet" @click=${this.catchUp}>${msg('The journal has changed. Show the newest')}</button>` : nothing}`;
  }

  private renderTools(): TemplateResult {
    const groups = [
      ['all', msg('All kinds')],
      ['alarms', msg('Alarms')],
      ['commands', msg('Commands')],
      ['notes', msg('Notes')],
      ['users', msg('Users')],
      ['project', msg('Project')],
    ] as const;
    const search = (text: string): void => {
      clearTimeout(this.typing);
      this.typing = window.setTimeout(() => (this.search = text), TYPING_PAUSE);
    };
    return html`<div class="tools">
      ${searchField(msg('Search'), search)}
      ${severityFilter(this.severities, this.alarmClient.ranges, (filter) => (this.severities = filter))}
      ${choice(msg('Kinds'), this.shown, groups, (shown) => (this.shown = shown))}
      <mnemo-journal-range .onChoose=${(range: Selection) => (this.range = range)}></mnemo-journal-range>
      <span class="spacer"></span>
      ${iconButton(msg('Columns'), columnsIcon, () => this.chooseColumns())}
      ${iconButton(msg('Export as CSV'), exportIcon, () => this.export())}
      ${this.alarmClient.mayAct ? html`<button @click=${() => askForNote(this.alarmClient)}>${msg('Add a note')}…</button>` : nothing}
    </div>`;
  }

  private actionColumn(): Column<JournalRecord> {
    const { alarmClient } = this;
    const mayPlay = alarmClient.mayNavigate && alarmClient.link.project?.hasArchive === true;
    const cell = (record: JournalRecord): TemplateResult => {
      const path = record.path ?? '';
      const name = record.alarm ?? '';
      const episode = record.episode ?? '';
      return html`${iconButton(msg('Show on its screen'), screenIcon, () => alarmClient.showOnScreen(path), alarmClient.mayNavigate && record.caption !== null)}
      ${iconButton(msg('Play back from here'), playbackIcon, emitter(this, 'mnemo-play-back', Date.parse(record.time)), mayPlay)}
      ${iconButton(msg('Acknowledge'), acknowledgeIcon, () => alarmClient.act('acknowledge', [{ path, name, episode }]), alarmClient.mayAct && this.isWaiting(record))}`;
    };
    return { key: 'actions', title: '', width: mayPlay ? 136 : 92, cell };
  }

  private readonly isWaiting = ({ kind, path, alarm, episode }: JournalRecord): boolean =>
    kind === 'alarm' &&
    this.alarmClient.book.get(keyOfAlarm({ path: path ?? '', name: alarm ?? '' }))?.episode === episode;

  private readonly follow = (): void => {
    this.isBehind = (this.table?.scrollTop ?? 0) > 0;
    if (!this.isBehind) this.pages.refresh();
  };

  private catchUp(): void {
    this.table?.scrollTo({ top: 0 });
    this.follow();
  }

  private chooseColumns(): void {
    const all = journalColumns([], this.isWaiting, false);
    const box = (key: (typeof JOURNAL_COLUMNS)[number]): TemplateResult =>
      html`<label class="check"
        ><input
          type="checkbox"
          name="column"
          value=${key}
          ?checked=${this.columns.includes(key)}
        />${all[key].title}</label
      >`;
    ask({
      title: msg('Columns'),
      verb: msg('Apply'),
      fields: html`<div .style=${'columns: 2'}>${JOURNAL_COLUMNS.map(box)}</div>`,
      submit: (entered) => {
        this.columns = JOURNAL_COLUMNS.filter((key) => entered.all('column').includes(key));
        storeColumns(this.columns);
        return Promise.resolve();
      },
    });
  }

  /** The host sends the file as it reads it, so the page never holds it. */
  private export(): void {
    const { selection } = this;
    const query = { ...queryOf(selection), columns: this.columns.join(), limit: selection.most };
    download(urlOf('GET /api/journal.csv', { query }));
  }
}
