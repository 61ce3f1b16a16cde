import { DAY } from '../../shared/archive/periods.ts';
import type { TimeRange } from '../link/history-api.ts';

const SPANS = { least: 10_000, most: 3660 * DAY };

/** The time that a chart shows. Without `end`, it follows the present. */
export interface TimeWindow {
  readonly span: number;
  readonly end?: number;
}

export function rangeOf({ span, end = Date.now() }: TimeWindow): TimeRange {
  return [end - span, end];
}

/** One that reaches the present follows it again. */
export function windowAt(end: number, span: number): TimeWindow {
  return {
    span: Math.round(Math.min(SPANS.most, Math.max(SPANS.least, span))),
    end: end >= Date.now() ? undefined : Math.round(Math.max(SPANS.most, end)),
  };
}

/** By a share of its width. */
export function panned(window: TimeWindow, share: number): TimeWindow {
  return windowAt(rangeOf(window)[1] + share * window.span, window.span);
}

/** The time at `share` of its width stays where it is. */
export function zoomed(window: TimeWindow, factor: number, share: number): TimeWindow {
  const { span } = windowAt(0, window.span * factor);
  return share >= 1
    ? { ...window, span }
    : windowAt(rangeOf(window)[1] - (1 - share) * (window.span - span), span);
}
