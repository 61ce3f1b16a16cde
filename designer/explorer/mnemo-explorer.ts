import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { BellRing, ChevronDown, ChevronRight, Hand, SearchX, TriangleAlert, Unplug } from 'lucide-static';
import { writeValue } from '../../shared/bindings/widgets/readings.ts';
import { UNKNOWN_TEXT, writePlainly } from '../../shared/grammar/notation.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { lastName, SERVICE, splitPath } from '../../shared/model/tag-path.ts';
import type { TagDescription, TagView } from '../../shared/model/tag.ts';
import { locale } from '../../viewer/language/locale.ts';
import { iconOfType } from '../model/entries.ts';
import { banner, bannerStyles } from '../panels/mnemo-banners.ts';
import { fetchForced } from '../state/workbench-api.ts';
import '../ui/mnemo-rows.ts';
import { emptyState, icon, iconButton, searchField } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { tableStyles } from '../ui/table-styles.ts';
import { RowValues } from './row-values.ts';
import { commandsOf } from './tag-commands.ts';
import { visibleTags } from './tag-rows.ts';

const FORCED_COUNT = `${SERVICE}.Forced`;

const QUALITIES: Readonly<Record<number, string>> = {
  [Quality.configurationError]: 'Wrong address',
  [Quality.notConnected]: 'Not connected',
  [Quality.deviceFailure]: 'Device failure',
  [Quality.lastKnown]: 'Last known',
  [Quality.communicationFailure]: 'No answer',
  [Quality.neverRead]: 'Never read',
  [Quality.overflow]: 'Out of range',
  [Quality.badOperand]: 'Bad input',
  [Quality.forced]: 'Forced',
};
const INTERVALS = ['', 'High warning', 'Low warning', 'High alarm', 'Low alarm', 'High limit', 'Low limit'];
const TIMES = new Intl.DateTimeFormat(undefined, {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
});

const ROW_STYLES = css`
  ${tableStyles}
  .item.line {
    gap: 0;
    padding: 0;
  }
  .name {
    gap: 6px;
  }
  .name > .icon {
    color: var(--ink-soft);
  }
  .value {
    font-weight: 620;
  }
  [data-quality='bad'] .value {
    color: var(--ink-soft);
    font-weight: 400;
    opacity: 0.75;
  }
  [data-quality='bad'] .quality {
    color: var(--danger);
  }
  [data-quality='forced'] :is(.quality, .value) {
    color: var(--accent);
  }
  .buttons {
    gap: 0;
  }
  .item:not(:hover, :focus-within) .buttons {
    visibility: hidden;
  }
`;

/** The running model as a tree of live values. It subscribes only to the rows in view. */
@customElement('mnemo-explorer')
export class MnemoExplorer extends StudioElement {
  static override styles = [
    dense,
    column,
    tableStyles,
    bannerStyles,
    css`
      :host {
        --columns: minmax(200px, 5fr) minmax(0, 4fr) minmax(120px, 2fr) 72px 136px 144px 132px 128px;
        background: var(--surface);
      }
      .search {
        gap: 12px;
      }
      .search input {
        max-width: 360px;
      }
      button[aria-pressed='true'] {
        border-color: var(--accent);
        background-color: var(--accent-soft);
        color: var(--accent);
      }
    `,
  ];

  @state() private search = '';
  /** Present while only the forced tags are shown. */
  @state() private forced: readonly string[] | undefined;
  private readonly open = new Set<string>();
  private readonly values = new RowValues(this, () => this.studio.link);
  private rows: readonly TagDescription[] = [];
  private listed: readonly unknown[] = [];

  override willUpdate(): void {
    const { catalogue } = this.studio.resources;
    const inputs = [catalogue, this.search, this.forced];
    if (!catalogue || inputs.every((input, index) => input === this.listed[index])) return;
    this.listed = inputs;
    this.rows =
      this.forced?.flatMap((path) => catalogue.describe(path) ?? []) ??
      visibleTags(catalogue, this.search, (path) => this.open.has(path));
  }

  override render(): TemplateResult {
    const {
      rows,
      values,
      forced,
      studio: { link, messages },
    } = this;
    const count = values.get(FORCED_COUNT)?.state.value ?? '…';
    const toggleForced = async (): Promise<unknown> =>
      (this.forced = forced ? undefined : await fetchForced());
    const watch = (first: number, end: number): void =>
      values.show([FORCED_COUNT, ...rows.slice(first, end).map(({ path }) => path)]);
    return html`${link.state === 'lost' ? banner(messages, Unplug, 'The host cannot be reached. These are the last known values.', 'caution') : nothing}
      <div class="search row">
        ${searchField('Search the plant', (text) => ([this.search, this.forced] = [text, undefined]))}
        <button aria-pressed=${forced !== undefined} @click=${() => messages.attempt(toggleForced)}>
          ${icon(Hand)} Forced: ${count}
        </button>
        <span class="soft" role="status"
          >${this.search ? `${rows.length.toLocaleString('en')} found` : ''}</span
        >
      </div>
      <div class="line heading">
        <span>Tag</span><span>Caption</span><span class="number">Value</span><span></span><span>Quality</span
        ><span>Time</span><span>Attention</span>
      </div>
      ${rows.length === 0 ? emptyState(SearchX, forced ? 'No tag is forced.' : 'No tag matches. Try a part of its name or caption.') : nothing}
      <mnemo-rows
        role="tree"
        aria-label="Live tags"
        .rowStyles=${ROW_STYLES}
        .count=${rows.length}
        .onRange=${watch}
        .renderRow=${(index: number) => rows[index] && this.renderRow(rows[index])}
      ></mnemo-rows>`;
  }

  private toggle(path: string): void {
    if (!this.open.delete(path)) this.open.add(path);
    this.listed = [];
    this.requestUpdate();
  }

  private renderRow(tag: TagDescription): TemplateResult {
    const { studio } = this;
    const { path, dataType, caption } = tag;
    const live = this.values.get(path);
    const isFlat = this.search !== '' || this.forced !== undefined;
    const hasMembers = !isFlat && (studio.resources.catalogue?.members(path).length ?? 0) > 0;
    const commands = commandsOf(studio, tag, live);
    const quality = dataType && live?.state.quality;
    const activate = (): unknown =>
      hasMembers
        ? this.toggle(path)
        : commands[0]?.name === 'Write…' && studio.messages.attempt(commands[0].run);
    const onKey = (event: KeyboardEvent): void => {
      const item = event.currentTarget as HTMLElement;
      const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key];
      if (event.target !== item || (event.key !== 'Enter' && !next)) return;
      event.preventDefault();
      if (next instanceof HTMLElement) next.focus();
      else activate();
    };
    return html`<div
      class="item line"
      role="treeitem"
      tabindex="0"
      aria-label=${path}
      aria-expanded=${hasMembers ? this.open.has(path) : nothing}
      data-quality=${quality === undefined ? nothing : quality === Quality.forced ? 'forced' : isGood(quality) ? 'good' : 'bad'}
      @keydown=${onKey}
      @click=${({ target }: Event) => hasMembers && !(target as Element).closest('button') && this.toggle(path)}
      @contextmenu=${(event: MouseEvent) => studio.messages.openMenu(event, [commands])}
    >
      <span
        class="name row"
        .style=${`padding-left: ${10 + (isFlat ? 0 : splitPath(path).length - 1) * 16}px`}
      >
        ${isFlat ? nothing : hasMembers ? icon(this.open.has(path) ? ChevronDown : ChevronRight) : html`<span .style=${'width: 16px; flex: none'}></span>`}
        ${icon(iconOfType(dataType))}<span class="clip">${isFlat ? path : lastName(path)}</span>
      </span>
      <span class="clip soft">${caption}</span>
      <span class="value number clip" @dblclick=${activate}>${live && dataType ? valueText(live) : ''}</span>
      <span class="clip soft">${tag.unit}</span>
      <span class="quality clip soft"
        >${quality === undefined ? '' : `${QUALITIES[quality] ?? (isGood(quality) ? 'Good' : 'Bad')} · ${quality}`}</span
      >
      <span class="clip soft">${live?.state.time ? timeText(live.state.time) : ''}</span>
      <span class="row warning">${live && attentionOf(live)}</span>
      <span class="buttons row"
        >${commands.map(({ name, icon: source = '', isDisabled, run }) => iconButton(name, source, () => studio.messages.attempt(run), { isDisabled }))}</span
      >
    </div>`;
  }
}

/** Unlike a screen, it shows all the digits that a float has. */
function valueText({ description, state: { value } }: TagView): string {
  if (value === null) return UNKNOWN_TEXT;
  if (description.labels?.[Number(value)] !== undefined)
    return `${writeValue(value, description, locale.notation)} (${String(value)})`;
  if (description.dataType === 'datetime') return writeValue(value, description, locale.notation);
  return typeof value === 'number' && !Number.isInteger(value)
    ? writePlainly(Number(value.toPrecision(7)), locale.notation)
    : String(value);
}

function timeText(time: number): string {
  const date = new Date(time);
  return `${date.toDateString() === new Date().toDateString() ? '' : `${date.toLocaleDateString()} `}${TIMES.format(time)}`;
}

function attentionOf({ state: { attention, alarm, interval = 0 } }: TagView): TemplateResult | undefined {
  const words = attention ? 'Unacknowledged' : alarm ? 'In alarm' : INTERVALS[interval];
  return words
    ? html`${icon(attention || alarm ? BellRing : TriangleAlert)} <span class="clip">${words}</span>`
    : undefined;
}
