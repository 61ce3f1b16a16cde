import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { isAmong, parseSeverities } from '../../shared/alarms/severities.ts';
import { isHeld } from '../../shared/alarms/states.ts';
import { isWithin } from '../../shared/model/tag-path.ts';
import { keyOfAlarm, type AlarmAction, type AlarmAnswer } from '../../shared/protocol/alarms.ts';
import { choice, searchField } from '../panels/fields.ts';
import { longTable, type Column, type Sorting } from '../panels/mnemo-long-table.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import { alarmColumns, comparisonOf, nextSorting } from './alarm-columns.ts';
import { AlarmElement } from './alarm-element.ts';
import { askToAct, wordsOfAction } from './alarm-forms.ts';
import { severityFilter } from './mnemo-severity-filter.ts';
import { awaits } from './order.ts';
import { wordsOfAlarm, wordsOfCount } from './words.ts';

type Shown = 'all' | 'unacknowledged' | 'active' | 'held';

const FILTERS: Readonly<Record<Shown, (alarm: AlarmAnswer) => boolean>> = {
  all: ({ state }) => !isHeld(state),
  unacknowledged: awaits,
  active: ({ state, active }) => active && !isHeld(state),
  held: ({ state }) => isHeld(state),
};

/** The alarms that are not normal, to sort, filter and act on. */
@customElement('mnemo-alarm-list')
export class MnemoAlarmList extends AlarmElement {
  static override styles = [controls, panelStyles];

  /** Only the alarms of this tag and of those below it. */
  @property() under = '';
  @property() severities = '';
  @property() shown: Shown = 'all';
  /** As a widget it has no filters of its own, and lower rows. */
  @property({ type: Boolean }) isCompact = false;
  @state() private search = '';
  @state() private sorting: Sorting | undefined;
  @state() private selected: ReadonlySet<string> = new Set();

  override render(): TemplateResult {
    const { book, mayAct } = this.alarmClient;
    const rows = this.rows();
    const chosen = this.selected.size > 0 ? rows.filter((alarm) => this.selected.has(keyOfAlarm(alarm))) : [];
    const columns = alarmColumns(this.alarmClient, {
      showsHeld: this.shown === 'held',
      isCompact: this.isCompact,
    });
    const hasOthers = !this.isCompact && book.all.some(FILTERS[this.shown === 'held' ? 'held' : 'all']);
    return html`${
      this.isCompact && !mayAct
        ? nothing
        : html`<div class="tools">
            ${this.isCompact ? nothing : this.renderFilters(rows)}<span class="spacer"></span>
            ${mayAct ? this.renderActions(rows, chosen) : html`<span class="soft">${book.isLive ? msg('Only an operator can act on alarms.') : nothing}</span>`}
          </div>`
    }
    ${longTable<AlarmAnswer>({
      label: msg('Alarm list'),
      columns: mayAct ? [this.selectionColumn(rows, chosen), ...columns] : columns,
      rows,
      empty: book.isLive
        ? hasOthers
          ? msg('Nothing matches the filters.')
          : msg('No alarms')
        : msg('The alarms are not known'),
      rowHeight: this.isCompact ? 36 : 45,
      sorting: this.sorting,
      keyOf: keyOfAlarm,
      classOf: (alarm) =>
        `${awaits(alarm) ? 'strong' : ''} ${this.selected.has(keyOfAlarm(alarm)) ? 'chosen' : ''}`,
      onSort: (key) => (this.sorting = nextSorting(this.sorting, key)),
    })}`;
  }

  /** Without the host there are none, since old states would pass for present ones. */
  private rows(): AlarmAnswer[] {
    const { book } = this.alarmClient;
    const spans = parseSeverities(this.severities) ?? [];
    const words = this.search.toLowerCase().match(/\S+/g) ?? [];
    const isFound = (alarm: AlarmAnswer): boolean => {
      const text =
        words.length > 0 ? `${alarm.path} ${alarm.caption} ${wordsOfAlarm(alarm)}`.toLowerCase() : '';
      return words.every((word) => text.includes(word));
    };
    return (book.isLive ? book.all : [])
      .filter(
        (alarm) =>
          FILTERS[this.shown](alarm) &&
          isAmong(alarm.severity, spans) &&
          isWithin(alarm.path, this.under) &&
          isFound(alarm),
      )
      .sort(comparisonOf(this.sorting));
  }

  private renderFilters(rows: readonly AlarmAnswer[]): TemplateResult {
    const states = [
      ['all', msg('All states')],
      ['unacknowledged', msg('Unacknowledged')],
      ['active', msg('Active')],
    ] as const;
    return html`${searchField(msg('Search'), (text) => (this.search = text))}
      ${severityFilter(this.severities, this.alarmClient.ranges, (filter) => (this.severities = filter))}
      ${this.shown === 'held' ? nothing : choice(msg('States'), this.shown, states, (shown) => (this.shown = shown))}
      <span class="soft" role="status">${msg('Shown')}: ${wordsOfCount(rows.length)}</span>`;
  }

  private renderActions(rows: readonly AlarmAnswer[], chosen: readonly AlarmAnswer[]): TemplateResult {
    const button = (
      action: AlarmAction,
      alarms: readonly AlarmAnswer[],
      words = wordsOfAction(action),
    ): TemplateResult =>
      html`<button
        class=${action === 'acknowledge' ? 'primary' : ''}
        ?disabled=${alarms.length === 0}
        @click=${() => askToAct(this.alarmClient, action, alarms, () => (this.selected = new Set()))}
      >
        ${words}…
      </button>`;
    if (this.shown === 'held') return html`${button('shelve', chosen)}${button('release', chosen)}`;
    return html`${button('shelve', chosen)}${this.isCompact ? nothing : button('out-of-service', chosen)}
    ${chosen.length > 0 ? button('acknowledge', chosen.filter(awaits), msg('Acknowledge selected')) : button('acknowledge', rows.filter(awaits), msg('Acknowledge all shown'))}`;
  }

  private selectionColumn(rows: readonly AlarmAnswer[], chosen: readonly AlarmAnswer[]): Column<AlarmAnswer> {
    const box = (label: string, isOn: boolean, next: () => readonly AlarmAnswer[]): TemplateResult =>
      html`<label
        ><input
          type="checkbox"
          aria-label=${label}
          .checked=${live(isOn)}
          @change=${() => (this.selected = new Set(next().map(keyOfAlarm)))}
      /></label>`;
    const hasAll = rows.length > 0 && chosen.length === rows.length;
    return {
      key: 'selection',
      title: box(msg('Select all'), hasAll, () => (hasAll ? [] : rows)),
      width: 44,
      cell: (alarm) => {
        const isOn = this.selected.has(keyOfAlarm(alarm));
        return box(msg('Select'), isOn, () =>
          isOn ? chosen.filter((each) => each !== alarm) : [...chosen, alarm],
        );
      },
    };
  }
}
