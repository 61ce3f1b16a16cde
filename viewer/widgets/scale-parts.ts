import { ticks } from 'd3-array';
import { css, svg, type SVGTemplateResult } from 'lit';
import {
  type Band,
  type Level,
  type Range,
  type Scale,
  shareOf,
} from '../../shared/bindings/widgets/views.ts';
import { writePlainly } from '../../shared/grammar/notation.ts';
import { locale } from '../language/locale.ts';
import type { Size } from '../renderer/boxes.ts';

/** A band is grey until the value is in it, because strong colour is kept for the abnormal. */
export const scaleStyles = css`
  .track {
    color: var(--track);
  }
  .band.normal {
    color: var(--normal);
  }
  .band.warning {
    color: var(--edge);
  }
  .band.alarm {
    color: var(--soft);
  }
  .band.warning.active {
    color: var(--warning);
  }
  .band.alarm.active {
    color: var(--alarm);
  }
  .fill {
    color: var(--fill);
  }
  .tick {
    stroke: var(--soft);
  }
  rect {
    fill: currentColor;
  }
`;

export interface Tick {
  readonly share: number;
  readonly text: string;
}

const ROUND_STEPS = [1, 2, 2.5, 3, 4, 5];

/** The most equal steps from end to end that are round numbers. */
function evenTicks({ min, max }: Range, most: number): number[] {
  for (let count = Math.floor(most) - 1; count >= 2; count--) {
    const step = (max - min) / count;
    const isRound = ROUND_STEPS.includes(Number(step.toExponential(6).split('e')[0]));
    if (isRound && Number.isInteger(Number((min / step).toPrecision(9))))
      return Array.from({ length: count + 1 }, (_, index) => (Math.round(min / step) + index) * step);
  }
  return [];
}

/** Round numbers on a scale, no more than will fit, and with its ends where they can be. */
export function ticksOf(range: Range | undefined, most: number): Tick[] {
  if (!range) return [];
  let values = evenTicks(range, most);
  for (let count = Math.floor(most); count >= 1 && (values.length === 0 || values.length > most); count--)
    values = ticks(range.min, range.max, count);
  return (values.length < 2 || values.length > most ? [range.min, range.max] : values).map((value) => ({
    share: shareOf(value, range),
    text: writePlainly(value, locale.notation),
  }));
}

/** About how wide the numbers of a scale are. */
export function widthOfTicks(range: Range | undefined): number {
  return 7 * Math.max(1, ...ticksOf(range, 6).map(({ text }) => text.length));
}

const RANKS: Readonly<Record<Level, number>> = { normal: 0, warning: 1, alarm: 2 };

export function isTall({ width, height }: Size): boolean {
  return height > width;
}

export interface DrawnBand {
  readonly from: number;
  readonly to: number;
  readonly look: string;
}

/** A scale's bands as shares of it, the worst on top. `level` is that of the value at `value`. */
export function bandsOf({ range, bands }: Scale, level: Level, value: number | undefined): DrawnBand[] {
  if (!range) return [];
  const at = shareOf(value ?? NaN, range);
  const draw = (band: Band): DrawnBand => {
    const from = shareOf(band.min, range);
    const to = shareOf(band.max, range);
    return {
      from,
      to,
      look: `band ${band.level} ${band.level === level && at >= from && at <= to ? 'active' : ''}`,
    };
  };
  return bands
    .toSorted((a, b) => RANKS[a.level] - RANKS[b.level])
    .map(draw)
    .filter(({ from, to }) => from < to);
}

/** A straight scale, upright or lying. `across` runs from its track towards its numbers. */
export class Rule {
  readonly #isUpright: boolean;
  readonly #start: number;
  readonly #length: number;

  /** `start` is where it begins: its left end, or its top. */
  constructor(isUpright: boolean, start: number, length: number) {
    this.#isUpright = isUpright;
    this.#start = start;
    this.#length = Math.max(1, length);
  }

  point(share: number, across: number): [x: number, y: number] {
    const along = this.#start + this.#length * (this.#isUpright ? 1 - share : share);
    return this.#isUpright ? [across, along] : [along, across];
  }

  strip(from: number, to: number, across: number, thickness: number, look: string): SVGTemplateResult {
    const [x1, y1] = this.point(from, across);
    const [x2, y2] = this.point(to, across + thickness);
    return svg`<rect class=${look} x=${Math.min(x1, x2)} y=${Math.min(y1, y2)} width=${Math.abs(x2 - x1)} height=${Math.abs(y2 - y1)} />`;
  }

  /** Lying, the numbers at its ends are kept inside it. */
  numbers(range: Range | undefined, across: number): SVGTemplateResult[] {
    const room = this.#isUpright ? 30 : widthOfTicks(range) * 1.5 + 16;
    return ticksOf(range, Math.min(11, this.#length / room + 1)).map(({ share, text }) => {
      const [x, y] = this.point(share, across + (this.#isUpright ? 7 : 15));
      const anchor = this.#isUpright || share < 0.03 ? 'start' : share > 0.97 ? 'end' : 'middle';
      return svg`<path class="tick" d="M${this.point(share, across).join()}L${this.point(share, across + 4).join()}" />
        <text x=${x} y=${y + (this.#isUpright ? 4 : 0)} text-anchor=${anchor}>${text}</text>`;
    });
  }
}
