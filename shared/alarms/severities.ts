export const SEVERITY = { least: 1, most: 1000, usual: 500 } as const;

export interface SeverityRange {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly color: string;
}

type Named = Readonly<Record<string, Pick<SeverityRange, 'from' | 'color'>>>;

const USUAL: Named = {
  High: { from: 500, color: '#d0141e' },
  Medium: { from: 300, color: '#f08000' },
  Low: { from: 100, color: '#f2c900' },
  Notice: { from: 1, color: '#6b86a8' },
};

/** The worst first. Each ends where the next begins, and the mildest takes all below it. */
export function severityRanges(named: Named = {}): SeverityRange[] {
  const sorted = Object.entries(Object.keys(named).length > 0 ? named : USUAL).sort(
    ([, a], [, b]) => b.from - a.from,
  );
  return sorted.map(([name, { from, color }], index) => ({
    name,
    color,
    from: index === sorted.length - 1 ? SEVERITY.least : from,
    to: (sorted[index - 1]?.[1].from ?? SEVERITY.most + 1) - 1,
  }));
}

/** 0 for the worst range. */
export function rankOf(severity: number, ranges: readonly SeverityRange[]): number {
  return ranges.findIndex(({ from }) => severity >= from);
}

export type SeveritySpan = readonly [from: number, to: number];

export const SEVERITY_FILTER_HINT = 'severities from 1 to 1000, as in 1-20;500-1000';

/** Reads `1-20;300;500-1000`. Empty text gives no spans, which lets all through; `undefined` is a mistake. */
export function parseSeverities(text: string): SeveritySpan[] | undefined {
  const parts = text.split(';').filter((part) => part.trim() !== '');
  const spans = parts.map((part): SeveritySpan => {
    const [, from, to = from] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part) ?? [];
    return [Number(from), Number(to)];
  });
  const fits = ([from, to]: SeveritySpan): boolean =>
    from >= SEVERITY.least && from <= to && to <= SEVERITY.most;
  return spans.length <= 50 && spans.every(fits) ? spans : undefined;
}

export function isAmong(severity: number, spans: readonly SeveritySpan[]): boolean {
  return spans.length === 0 || spans.some(([from, to]) => severity >= from && severity <= to);
}
