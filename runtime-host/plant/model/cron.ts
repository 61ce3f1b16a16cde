import { Cron } from 'croner';

/** The times that a cron line names. */
export interface CronSchedule {
  /** The first time later than this one. `Infinity` when there is none. */
  after(time: number): number;
}

/** The calendar, or what is wrong with the line. Without a zone it is in the machine's own. */
export function parseCron(line: string, timezone: string | undefined): CronSchedule | string {
  if (line.trim().split(/\s+/).length !== 6)
    return 'expected six fields: second, minute, hour, day, month and day of the week, as in "0 0 6 ? * MON-FRI"';
  try {
    const cron = new Cron(line.replaceAll('?', '*'), { timezone });
    if (!cron.nextRun(new Date('2000-01-01'))) return 'no such day ever comes';
    return { after: (time) => cron.nextRun(new Date(time))?.getTime() ?? Infinity };
  } catch (error) {
    return `this is no cron line: ${(error as Error).message.replace(/^Cron\w*: /, '').toLowerCase()}`;
  }
}
