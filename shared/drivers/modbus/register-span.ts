export interface RegisterSpan {
  readonly unitId: number;
  readonly area: 'holding' | 'input';
  readonly start: number;
  readonly count: number;
}
