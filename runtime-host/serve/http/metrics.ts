import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { HOLDS } from '../../../shared/alarms/states.ts';
import { joinPath, SERVICE } from '../../../shared/model/tag-path.ts';
import type { Services } from './services.ts';

/** A value, or one for each value of the metric's label. */
type Reading = number | Readonly<Record<string, number>>;

/** For Prometheus. Most are the host's own tags under another name. */
export function createMetrics({ plant: { scan }, project }: Services, countViewers: () => number): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const add = (name: string, help: string, read: () => Reading, label = ''): void => {
    const settings = { name: `mnemo_${name}`, help, labelNames: label ? [label] : [], registers: [registry] };
    function collect(this: Counter | Gauge): void {
      const reading = read();
      this.reset();
      if (typeof reading === 'number') this.inc(reading);
      else for (const [key, value] of Object.entries(reading)) this.inc({ [label]: key }, value);
    }
    if (name.endsWith('_total')) new Counter({ ...settings, collect });
    else new Gauge({ ...settings, collect });
  };
  const own = (...names: string[]): unknown => scan.model.tags.get(joinPath(SERVICE, ...names))?.state.value;
  const ofConnections =
    (member: string, factor = 1) =>
    (): Reading =>
      Object.fromEntries(
        Object.keys(project.model.definition.connections).map((name) => [
          name,
          Number(own('Connections', name, member)) * factor,
        ]),
      );
  const countAlarms = (): Reading => {
    const counts = Object.fromEntries(
      ['unacknowledged', 'acknowledged', 'returned', ...HOLDS].map((state) => [state, 0]),
    );
    for (const { state } of scan.alarms.ledger.list()) counts[state] = (counts[state] ?? 0) + 1;
    return counts;
  };

  add('tags', 'Tags and objects in the model', () => scan.model.tags.size);
  add('forced_tags', 'Tags that are forced', () => Number(own('Forced')));
  add('scan_seconds', 'The longest scan of the last second', () => Number(own('Scan.Time')) / 1000);
  add('scan_overruns_total', 'Scans that overran', () => Number(own('Scan.Overruns')));
  add('logic_failures_total', 'Failures of formulas and procedures', () => Number(own('Logic.Failures')));
  add('connection_up', '1 while it is online', ofConnections('Online'), 'connection');
  add('connection_requests_total', 'Requests and messages', ofConnections('Requests'), 'connection');
  add('connection_failures_total', 'Requests that failed', ofConnections('Failures'), 'connection');
  add(
    'connection_answer_seconds',
    'The mean answer of the last second',
    ofConnections('AnswerTime', 0.001),
    'connection',
  );
  add('alarms', 'Alarms that are not normal', countAlarms, 'state');
  add('store_up', '1 while the journal and the archive are being stored', () => Number(!own('Store.Fault')));
  add('database_up', '0 while PostgreSQL is away', () => Number(!own('Store.Away')));
  add('viewers', 'Open sockets', countViewers);
  add(
    'project_problems',
    "Errors and warnings in the project's files",
    () => project.summary(true).problems.length,
  );
  return registry;
}
