import { css, html, type TemplateResult } from 'lit';
import { colord } from 'colord';
import { rankOf, type SeverityRange } from '../../shared/alarms/severities.ts';
import { awaitsAcknowledging, isHeld, type AlarmState } from '../../shared/alarms/states.ts';
import { translate } from '../language/built-in-words.ts';

/** From the worst range on: a square, a triangle, a diamond, and a circle for all the rest. */
const SHAPES = ['M-9-9h18v18h-18z', 'M0-10 11 9h-22z', 'M0-11 11 0 0 11-11 0z'];
const CIRCLE = 'M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

export const markStyles = css`
  .mark {
    flex: none;
    width: 24px;
    height: 24px;
    stroke-linejoin: round;
    stroke-linecap: round;
  }
  .mark.blinks {
    opacity: var(--blink, 1);
  }
`;

/** A severity by shape and colour. It is hollow once the condition has gone, grey while held, and blinks while it waits. */
export function severityMark(
  severity: number,
  ranges: readonly SeverityRange[],
  state: AlarmState = 'acknowledged',
): TemplateResult {
  const rank = rankOf(severity, ranges);
  const { name = '', color: own = '' } = ranges[rank] ?? {};
  const color = isHeld(state) || state === 'normal' ? '#8a929c' : own;
  const fill = state === 'returned' || state === 'normal' ? '#ffffff' : color;
  return html`<svg
    class="mark ${awaitsAcknowledging(state) ? 'blinks' : ''}"
    viewBox="-12 -12 24 24"
    role="img"
    aria-label=${translate(name)}
  >
    <path d=${SHAPES[rank] ?? CIRCLE} fill=${fill} stroke=${color} stroke-width="2" />
    <path
      d=${rank === 1 ? 'M0-3v4.5M0 5.5v.01' : 'M0-5v5.5M0 4.5v.01'}
      stroke=${colord(fill).isDark() ? '#ffffff' : '#1b1f24'}
      stroke-width="2.4"
    />
  </svg>`;
}
