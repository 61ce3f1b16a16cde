import { MINUTE } from '../../../shared/archive/periods.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { runAtOnce } from '../../../shared/model/steps.ts';
import type { CheckedModel } from '../../plant/scan/prepare-model.ts';
import { Scan } from '../../plant/scan/scan.ts';
import { valueForDevice } from '../../plant/values/conditioning.ts';
import { Archivist } from '../../records/archive/archivist.ts';
import type { OpenJournal } from '../../records/journal/open-journal.ts';
import { VirtualClock } from '../scenarios/virtual-clock.ts';
import { Substation } from './substation.ts';

const LENGTH = 180 * MINUTE;
const STEP = 2000;
const LONGEST_TIMER = 2 ** 31;

/** What happens, by the minutes before the demo starts. It ends as the simulated PLC begins. */
const STORY: readonly (readonly [minutes: number, (plant: Substation) => unknown])[] = [
  [175, ({ circuits }) => circuits[1].pumps[0].start()],
  [140, ({ circuits }) => circuits[1].pumps[1].start()],
  [115, ({ circuits }) => circuits[1].pumps[0].stop()],
  [80, ({ circuits }) => circuits[0].pumps[1].start()],
  [52, ({ circuits }) => circuits[0].pumps[1].stop()],
  [24, (plant) => (plant.powerLoss = true)],
  [20, (plant) => (plant.powerLoss = false)],
  [19, ({ circuits }) => circuits.map(({ pumps }) => pumps[0].start())],
  [9, ({ circuits }) => circuits[1].pumps[1].start()],
  [5, ({ circuits }) => circuits[1].pumps.map((pump) => pump.stop())],
];

function valuesOf({ fire, powerLoss, circuits }: Substation): [string, Scalar][] {
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  const ofCircuits = circuits.flatMap((circuit, index) =>
    Object.entries({
      Remote: circuit.remote,
      Inlet: rounded(circuit.inletPressure, 2),
      Outlet: rounded(circuit.outletPressure, 2),
      Temperature: rounded(circuit.temperature, 1),
      'Pump1.State': Number(circuit.pumps[0].running),
      'Pump2.State': Number(circuit.pumps[1].running),
    }).map(([name, value]): [string, Scalar] => [`${index === 0 ? 'HotWater' : 'Heating'}.${name}`, value]),
  );
  return [['Fire', fire], ['PowerLoss', powerLoss], ...ofCircuits];
}

/** Runs the simulated plant through the last hours, so that the demo has something to chart and to play back. */
export async function simulatePast({ database, journal }: OpenJournal, source: CheckedModel): Promise<void> {
  const start = Date.now() - LENGTH;
  const clock = new VirtualClock(start);
  const plant = new Substation();
  const scan = new Scan(clock, { recorder: journal, stored: new Map() });
  const archivist = new Archivist(database, scan, clock, LONGEST_TIMER);
  const prepared = runAtOnce(scan.prepare(source));
  const { model } = prepared;
  archivist.expect(source.definition.timeZone);
  scan.load(prepared);
  for (let time = 0; time <= LENGTH; time += STEP) {
    clock.setTime(start + time);
    for (const [minutes, happen] of STORY) if (time === LENGTH - minutes * MINUTE) happen(plant);
    plant.advance(STEP / 1000);
    for (const [path, value] of valuesOf(plant)) {
      const tag = model.tags.get(path);
      if (tag?.source?.kind === 'device')
        scan.values.take(tag, {
          value: valueForDevice(tag.source, value),
          quality: Quality.good,
          time: clock.now(),
        });
    }
    if (time % MINUTE === 0) scan.alarms.apply(model.alarms, { kind: 'acknowledge' }, { user: 'Simulation' });
    scan.pass();
  }
  await archivist.stop();
  await journal.stored();
}
