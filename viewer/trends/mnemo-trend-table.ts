import { msg, str } from '@lit/localize';
import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { DATE_AND_TIME } from '../../shared/grammar/notation.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { labelOfValue } from '../../shared/model/attributes.ts';
import type { ArchivePoint } from '../../shared/protocol/history.ts';
import { wordsOfCount } from '../alarms/words.ts';
import { wordsOfRecentOnly } from '../language/failure-words.ts';
import { locale, timeFormat } from '../language/locale.ts';
import { fetchLine, type TimeRange } from '../link/history-api.ts';
import { longTable } from '../panels/mnemo-long-table.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import { ArchiveView } from './archive-view.ts';
import type { ChosenPen } from './chosen-pens.ts';

const MOST_ROWS = 5000;

interface Row extends ArchivePoint<string> {
  readonly pen: number;
}

interface Rows {
  readonly rows: readonly Row[];
  readonly isCut: boolean;
  readonly isRecentOnly: boolean;
}

function wordsOfQuality(quality: number): string {
  if (quality === Quality.notRecorded) return msg('Not recorded');
  return quality === Quality.forced
    ? msg('Forced')
    : isGood(quality)
      ? msg('Good')
      : `${msg('Bad quality')} (${quality})`;
}

/** The stored points, the newest first. */
@customElement('mnemo-trend-table')
export class MnemoTrendTable extends ArchiveView<Rows> {
  static override styles = [controls, panelStyles];

  protected override get holdsStill(): boolean {
    return super.holdsStill || Boolean(this.renderRoot.querySelector('mnemo-long-table')?.scrollTop);
  }

  protected async fetch(pens: readonly ChosenPen[], range: TimeRange): Promise<Rows> {
    const lines = await Promise.all(
      pens.map(({ tag }) => fetchLine(tag, range, { raw: 'newest', points: String(MOST_ROWS) })),
    );
    const rows = lines.flatMap(({ points }, pen) => points.map((point) => ({ ...point, pen })));
    return {
      rows: rows
        .sort((a, b) => Date.parse(a.time) - Date.parse(b.time))
        .reverse()
        .slice(0, MOST_ROWS),
      isCut: rows.length > MOST_ROWS || lines.some(({ isThinned }) => isThinned),
      isRecentOnly: lines.some(({ away }) => away !== undefined),
    };
  }

  protected draw({ rows, isCut, isRecentOnly }: Rows, pens: readonly ChosenPen[]): unknown {
    const times = timeFormat({
      ...DATE_AND_TIME,
      fractionalSecondDigits: 3,
    });
    const valueOf = ({ value, pen }: Row): string => {
      const { description = { path: '' }, reading } = pens[pen] ?? {};
      if (value === null) return '';
      const isPlain = typeof value === 'number' && !description.labels;
      return isPlain
        ? `${value.toLocaleString(locale.name, { maximumSignificantDigits: 12 })} ${reading?.unit ?? ''}`
        : labelOfValue(description, value);
    };
    const most = wordsOfCount(MOST_ROWS);
    return html`${isRecentOnly ? html`<p role="alert">${wordsOfRecentOnly()}</p>` : nothing}
    ${longTable<Row>({
      label: msg('Table'),
      columns: [
        { key: 'time', title: msg('Time'), width: 220, cell: ({ time }) => times.format(new Date(time)) },
        {
          key: 'source',
          title: msg('Source'),
          width: 160,
          grows: 2,
          cell: ({ pen }) => pens[pen]?.reading.label,
        },
        { key: 'value', title: msg('Value'), width: 120, grows: 1, cell: valueOf },
        {
          key: 'quality',
          title: msg('Quality'),
          width: 160,
          grows: 1,
          cell: ({ quality }) => wordsOfQuality(quality),
        },
      ],
      rows,
      empty: msg('No records'),
      rowHeight: 36,
      keyOf: (row) => row,
      classOf: () => '',
    })}
    ${isCut ? html`<p class="tools soft">${msg(str`These are the newest ${most}. The CSV file has them all.`)}</p>` : nothing}`;
  }
}
