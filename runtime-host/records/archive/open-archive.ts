import { hostname } from 'node:os';
import type { StoreSettings } from '../../../shared/model/schema/archive.ts';
import { type Cancel, systemClock } from '../../base/clock.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import type { Plant } from '../../plant/plant.ts';
import type { DamageLog } from '../journal/damage-log.ts';
import type { OpenJournal } from '../journal/open-journal.ts';
import type { SharedSettings } from '../store/store.ts';
import { ArchiveReader } from './archive-reader.ts';
import { Archivist } from './archivist.ts';

const FORWARD_PERIOD = 1000;
const TIDY_PERIOD = { alone: 60_000, shared: 3_600_000 };

export interface OpenArchive {
  readonly archivist: Archivist;
  readonly history: ArchiveReader;
  /** To be called once the plant runs, and whenever its model is edited. */
  tidy(): void;
  stop(): Promise<void>;
}

export function sharedSettingsOf({ url, name = hostname() }: StoreSettings = {}): SharedSettings | undefined {
  return url ? { url, name } : undefined;
}

/** Archives a plant, keeps the store in order, and says when something is wrong with it. */
export function openArchive(
  { database, journal }: OpenJournal,
  plant: Plant,
  isShared: boolean,
  damage: DamageLog,
  notice: (text: string) => void,
): OpenArchive {
  const archivist = new Archivist(database, plant.scan, plant.clock);

  const tell = (event: string, comment?: string): void => {
    notice(comment === undefined ? `${event}.` : `${event}: ${comment}.`);
    void journal.record({ kind: 'host', event, comment });
  };
  const showFault = (): void => plant.showStoreFault('Fault', journal.fault ?? archivist.fault);
  journal.on('fault', showFault);
  archivist.on('fault', (fault) => {
    showFault();
    tell(fault === undefined ? 'The archive is stored again' : 'The archive cannot be stored', fault);
  });
  archivist.on('clock-step', (by) =>
    tell(
      by < 0 ? 'The clock was set back' : 'The clock has jumped ahead',
      `by ${Math.round(Math.abs(by) / 1000)} s`,
    ),
  );

  plant.scan.on('stall', ({ length }) => tell('The host stood still', `for ${Math.round(length / 1000)} s`));

  const showDamage = (): void => plant.showDamage(damage.all.map(({ text }) => text).join(' '));
  plant.scan.once('model', showDamage);
  damage.on('change', () => {
    showDamage();
    // The archive may have been replaced, and have lost the values that still hold.
    archivist.restate();
  });

  // The first chart should not have to wait for the threads to start.
  plant.scan.once('model', () => {
    if (plant.scan.model.hasArchive) database.archivedTags('', 0).catch(() => undefined);
  });

  let away: string | undefined;
  const forward = async (): Promise<void> => {
    const cause = await database.forward();
    if ((cause === undefined) !== (away === undefined))
      tell(
        cause === undefined ? 'The database is back' : 'The database is away, and records wait on the disk',
        cause,
      );
    if (cause !== away) plant.showStoreFault('Away', (away = cause));
  };
  let tidying: Promise<void> | undefined;
  const tidy = (): void => {
    const { retention = {} } = plant.loaded.definition.store ?? {};
    if (!isShared && Object.keys(retention).length === 0) return;
    tidying ??= database
      .tidy(retention, Date.now())
      .catch((error: unknown) =>
        notice(`What is past its retention cannot be removed: ${plainCause(error)}.`),
      )
      .finally(() => (tidying = undefined));
  };
  const timers: Cancel[] = [];
  plant.scan.once('model', () =>
    timers.push(systemClock.every(isShared ? TIDY_PERIOD.shared : TIDY_PERIOD.alone, tidy)),
  );
  if (isShared) timers.push(systemClock.every(FORWARD_PERIOD, () => void forward()));

  return {
    archivist,
    history: new ArchiveReader(database, archivist, plant.scan),
    tidy,
    async stop() {
      for (const cancel of timers) cancel();
      await archivist.stop();
    },
  };
}
