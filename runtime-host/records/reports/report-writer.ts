import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ReportSettings } from '../../../shared/model/schema/archive.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { writeWhole } from '../../base/files/write-whole.ts';
import type { Plant } from '../../plant/plant.ts';
import type { RunningModel } from '../../plant/scan/prepare-model.ts';
import type { ArchiveReader } from '../archive/archive-reader.ts';
import { calendarOfReport, fileNameOf, makeReport, reportAsCsv } from './reports.ts';

const LOOK_PERIOD = 10_000;
/** The archive has closed a period by then. */
const SETTLING_TIME = 2000;
/** After the host was down, so many periods are made up for. */
const MOST_MISSED = 31;

/** Writes each scheduled report when its period has ended. */
export class ReportWriter {
  readonly #history: ArchiveReader;
  readonly #plant: Pick<Plant, 'loaded'>;
  readonly #folder: string;
  readonly #clock: Clock;
  readonly #notice: (text: string) => void;
  readonly #cancel: Cancel;
  /** For each report, the end of the latest period that has been seen to. */
  readonly #done = new Map<string, number>();
  /** For each report, the end of the last period that was written while the clock was ahead. */
  readonly #tooEarly = new Map<string, number>();
  #writing: Promise<void> | undefined;
  readonly #faults = new Map<string, string>();

  constructor(
    history: ArchiveReader,
    plant: Pick<Plant, 'loaded'>,
    dataFolder: string,
    clock: Clock,
    notice: (text: string) => void,
  ) {
    this.#history = history;
    this.#plant = plant;
    this.#folder = join(dataFolder, 'reports');
    this.#clock = clock;
    this.#notice = notice;
    this.#cancel = clock.every(LOOK_PERIOD, () => this.look());
  }

  look(): void {
    this.#writing ??= this.#writeAll().finally(() => (this.#writing = undefined));
  }

  async stop(): Promise<void> {
    this.#cancel();
    await this.#writing;
  }

  /** One that fails does not hold up the others. */
  async #writeAll(): Promise<void> {
    const { loaded } = this.#plant;
    for (const entry of Object.entries(loaded.definition.reports ?? {})) {
      const [name, { schedule }] = entry;
      const fault = schedule ? await this.#writeDue(loaded, entry).then(() => '', plainCause) : '';
      if (fault && fault !== this.#faults.get(name))
        this.#notice(`The report "${name}" cannot be written yet: ${fault}.`);
      this.#faults.set(name, fault);
    }
  }

  async #writeDue(loaded: RunningModel, entry: [string, ReportSettings]): Promise<void> {
    const [name, settings] = entry;
    const calendar = calendarOfReport(settings, loaded.definition);
    const [latest] = calendar(this.#clock.now() - SETTLING_TIME);
    const done = this.#done.get(name) ?? 0;
    if (latest < done) this.#tooEarly.set(name, done);
    for (let end = latest, count = 0; end > done && count < MOST_MISSED; count++) {
      [end] = calendar(end - 1);
      const file = join(this.#folder, name, fileNameOf(name, end, loaded.definition.timeZone));
      const isThere = existsSync(file);
      if (isThere && end >= (this.#tooEarly.get(name) ?? 0)) continue;
      const report = await makeReport(this.#history, loaded, entry, end);
      // Of the time before the first start there is nothing to report, and an empty report replaces none.
      if ((done > 0 && !isThere) || report.columns.some(({ total }) => total.good > 0))
        await writeWhole(file, reportAsCsv(report));
    }
    this.#done.set(name, latest);
  }
}
