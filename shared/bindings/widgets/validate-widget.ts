import { isTagValue } from '../../grammar/expression.ts';
import type { Fault } from '../markup-error.ts';
import type { Widget } from '../markup.ts';

export const MOST_PENS = 8;

/** What is wrong with a widget whose attributes can each be read. */
export function faultInWidget(widget: Widget): Fault | undefined {
  switch (widget.kind) {
    case 'gauge':
    case 'bar':
    case 'indicator':
      return isTagValue(widget.of) || (widget.min && widget.max)
        ? undefined
        : { message: 'an expression has no scale of its own; give "min" and "max"', attribute: 'of' };
    case 'bar-chart': {
      const first = widget.parts.find((part) => part.kind === 'series');
      if (!first) return { message: 'm:bar-chart needs at least one m:series' };
      return isTagValue(first.of) || (widget.min && widget.max)
        ? undefined
        : { message: 'the first series has no scale of its own; give "min" and "max"' };
    }
    case 'switch':
      return faultInSwitch(widget);
    case 'trend': {
      const pens = widget.parts.filter(({ kind }) => kind === 'pen').length;
      if (pens === 0 || pens > MOST_PENS) return { message: `m:trend takes from 1 to ${MOST_PENS} m:pen` };
      const stray = widget.parts.filter((part) => part.kind === 'limit').find(({ pen = 1 }) => pen > pens);
      return stray && { message: `a limit names pen ${stray.pen ?? 1}, but the trend has ${pens}` };
    }
    default:
      return undefined;
  }
}

type Switch = Extract<Widget, { kind: 'switch' }>;

/** The mode that is written, or else the one that its other attributes imply. */
export function modeOf({ mode, mask, threshold }: Switch): NonNullable<Switch['mode']> {
  return mode ?? (mask === undefined ? (threshold ? 'threshold' : 'equal') : 'mask');
}

/** The attributes that a switch does not take in each mode. */
export const FOREIGN_TO_MODE = {
  mask: ['threshold', 'on-value', 'off-value'],
  threshold: ['mask'],
  equal: ['mask', 'threshold'],
} as const;

function faultInSwitch(widget: Switch): Fault | undefined {
  const mode = modeOf(widget);
  const needed = ({ mask: ['mask'], threshold: ['threshold', 'on-value'], equal: [] } as const)[mode];
  const missing = needed.find((name) => widget[name] === undefined);
  if (missing) return { message: `a switch in ${mode} mode needs the attribute "${missing}"` };
  const attribute = FOREIGN_TO_MODE[mode].find((name) => widget[name] !== undefined);
  return attribute && { message: `a switch in ${mode} mode takes no "${attribute}"`, attribute };
}
