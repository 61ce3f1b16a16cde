import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import rangeIcon from 'lucide-static/icons/calendar-range.svg?raw';
import earlierIcon from 'lucide-static/icons/chevron-left.svg?raw';
import laterIcon from 'lucide-static/icons/chevron-right.svg?raw';
import zoomInIcon from 'lucide-static/icons/zoom-in.svg?raw';
import zoomOutIcon from 'lucide-static/icons/zoom-out.svg?raw';
import { wordsOfTime } from '../alarms/words.ts';
import { choice, iconButton } from '../panels/fields.ts';
import { ask } from '../panels/mnemo-form-dialog.ts';
import { timeField, timeIn, wordsOfLength } from '../panels/time-fields.ts';
import { panned, rangeOf, windowAt, zoomed, type TimeWindow } from './time-window.ts';

const SPANS = [10, 60, 480, 1440, 7 * 1440, 30 * 1440, 365 * 1440].map((minutes) => minutes * 60_000);

type Move = (window: TimeWindow) => void;

/** The buttons that choose a chart's time. */
export function windowTools(window: TimeWindow, move: Move): TemplateResult {
  const { span, end } = window;
  const spans = [...new Set([...SPANS, span])]
    .sort((a, b) => a - b)
    .map((each) => [String(each), wordsOfLength(each)] as const);
  const zoom = (factor: number): void => move(zoomed(window, factor, end === undefined ? 1 : 0.5));
  return html`${end === undefined ? '' : html`<span class="soft">${msg('Until')} ${wordsOfTime(new Date(end).toISOString())}</span>`}
    <button
      class=${end === undefined ? '' : 'primary'}
      ?disabled=${end === undefined}
      @click=${() => move({ span })}
    >
      ${msg('Now')}
    </button>
    ${iconButton(msg('Earlier'), earlierIcon, () => move(panned(window, -0.5)))}
    ${choice<string>(msg('Period'), String(span), spans, (chosen) => move({ end, span: Number(chosen) }))}
    ${iconButton(msg('Later'), laterIcon, () => move(panned(window, 0.5)))}
    ${iconButton(msg('Zoom in'), zoomInIcon, () => zoom(0.5))}${iconButton(msg('Zoom out'), zoomOutIcon, () => zoom(2))}
    ${iconButton(msg('Between…'), rangeIcon, () => askForRange(window, move))}`;
}

function askForRange(window: TimeWindow, move: Move): void {
  const [start, end] = rangeOf(window);
  ask({
    title: msg('Period'),
    verb: msg('Apply'),
    fields: html`${timeField('from', msg('From'), start)}${timeField('to', msg('To'), end)}`,
    submit(entered) {
      const [from = 0, to = 0] = [timeIn(entered.text('from')), timeIn(entered.text('to'))].sort(
        (a, b) => a - b,
      );
      move(windowAt(to, Math.min(to, Date.now()) - from));
      return Promise.resolve();
    },
  });
}
