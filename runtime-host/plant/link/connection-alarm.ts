import { CONNECTION_ALARM } from '../../../shared/drivers/connection-settings.ts';
import type { ConnectionSettings } from '../../../shared/model/project-schema.ts';
import { CONNECTIONS } from '../../../shared/model/tag-path.ts';
import { CONNECTION_STATES } from '../../drivers/driver.ts';
import { Alarm } from '../model/alarm.ts';
import type { Model } from '../model/model.ts';
import { enrol } from './enrol.ts';

/** One alarm for all that is lost on a connection: the connection itself, or some of the devices on its line. */
export function addConnectionAlarm(
  model: Model,
  connection: string,
  { alarm = true }: ConnectionSettings,
): void {
  const holder = model.tags.get(CONNECTIONS)?.member(connection);
  const [state, fault, silent] = ['State', 'Fault', 'Silent'].map((name) => holder?.member(name));
  if (alarm === false || !holder || !state || !fault || !silent) return;
  const stateNow = (): string | undefined => CONNECTION_STATES[Number(state.state.value)];
  const isLost = (): boolean => stateNow() === 'lost';
  const causes = (): string[] =>
    isLost()
      ? ['lost']
      : String(silent.state.value ?? '')
          .split(', ')
          .filter(Boolean);
  const { severity = CONNECTION_ALARM.severity, onDelay = CONNECTION_ALARM.onDelay } =
    alarm === true ? {} : alarm;
  enrol(
    model,
    new Alarm(
      holder,
      'lost',
      { severity, onDelay, message: 'Connection lost' },
      {
        level: () => (stateNow() === 'connecting' ? undefined : Number(causes().length > 0)),
        causes,
        words: () =>
          isLost()
            ? { message: 'Connection lost', value: String(fault.state.value) }
            : { message: 'Device not answering', value: String(silent.state.value) },
        reads: [state, silent],
        usesClock: false,
      },
    ),
  );
}
