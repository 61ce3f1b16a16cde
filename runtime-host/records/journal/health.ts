import { ALARM_RATE, type AlarmAnswer, type AlarmHealth } from '../../../shared/protocol/alarms.ts';
import type { Store } from '../store/store.ts';

const STALE_AFTER = 86_400_000;
const MOST_STALE = 100;

const isoOf = (period: number): string => new Date(period * ALARM_RATE.period).toISOString();

/** `first` is the number of the period that `rates` starts with. */
function floodsIn(rates: readonly number[], first: number): AlarmHealth['floods'] {
  const floods: { from: string; to: string; count: number }[] = [];
  let flood: (typeof floods)[number] | undefined;
  for (const [index, count] of rates.entries()) {
    if (count < ALARM_RATE.floodEnd) flood = undefined;
    if (!flood && count > ALARM_RATE.floodStart)
      floods.push((flood = { from: isoOf(first + index), to: '', count: 0 }));
    if (flood) Object.assign(flood, { to: isoOf(first + index + 1), count: flood.count + count });
  }
  return floods;
}

/** How well the alarms serve the operator, over the whole periods that a time range touches. */
export async function alarmHealth(
  store: Store,
  present: readonly AlarmAnswer[],
  { from, to, now }: Record<'from' | 'to' | 'now', number>,
): Promise<AlarmHealth> {
  const first = Math.floor(from / ALARM_RATE.period);
  const end = Math.floor(to / ALARM_RATE.period) + 1;
  const figures = await store.alarmFigures(first * ALARM_RATE.period, end * ALARM_RATE.period);
  const rates = Array.from({ length: end - first }, (_, index) => figures.rates.get(first + index) ?? 0);
  const ageOf = ({ time = '' }: AlarmAnswer): number => now - Date.parse(time);
  const stale = present
    .filter(
      (alarm) =>
        (alarm.state === 'acknowledged' || alarm.state === 'unacknowledged') && ageOf(alarm) > STALE_AFTER,
    )
    .sort((a, b) => ageOf(b) - ageOf(a))
    .slice(0, MOST_STALE);
  return { ...figures, from: isoOf(first), to: isoOf(end), rates, floods: floodsIn(rates, first), stale };
}
