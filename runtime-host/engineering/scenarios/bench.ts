import { setImmediate } from 'node:timers/promises';
import { acceptValue } from '../../../shared/model/data-types.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Identity } from '../../../shared/model/roles.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { BUILT_IN_PALETTE } from '../../../shared/palette/palette.ts';
import { pollOf } from '../../drivers/connections.ts';
import { MemoryRecorder } from '../../plant/model/recorder.ts';
import type { Tag } from '../../plant/model/tag.ts';
import { Plant } from '../../plant/plant.ts';
import type { CheckedModel } from '../../plant/scan/prepare-model.ts';
import { valueForDevice, valueFromDevice } from '../../plant/values/conditioning.ts';
import { BenchDevice } from './bench-device.ts';
import { StepFailure } from './matchers.ts';
import { VirtualClock } from './virtual-clock.ts';

/** A fresh plant on a virtual clock, whose devices a scenario plays. */
export class Bench {
  readonly clock: VirtualClock;
  readonly plant: Plant;
  identity: Identity | null = { name: 'scenario', roles: ['operator'] };
  palette = BUILT_IN_PALETTE;
  /** What devices have been sent, in the tags' own units, that no step has claimed yet. */
  writes: { readonly path: string; readonly value: Scalar }[] = [];
  /** What logic has logged, that no step has claimed yet. */
  log: string[] = [];
  readonly failures: string[] = [];
  readonly journal = new MemoryRecorder();
  readonly #devices = new Map<string, BenchDevice>();

  constructor(source: CheckedModel, start: number, storedAlarms = new Map<string, string>()) {
    const clock = (this.clock = new VirtualClock(start));
    this.plant = new Plant({
      clock,
      journal: { recorder: this.journal, stored: storedAlarms },
      notice: (text) => this.log.push(text),
      logicFailure: (text) => this.failures.push(text),
      drivers: (name, settings) =>
        Promise.resolve((listener) => {
          const device = new BenchDevice(clock, pollOf(settings), listener, ({ path, raw }) =>
            this.writes.push({ path, value: this.#valueOf(path, raw) }),
          );
          this.#devices.set(name, device);
          return device;
        }),
    });
    this.plant.load(source);
  }

  /** Lets all that has been started come to its end, with no time passing. */
  async settle(): Promise<void> {
    for (let round = 0; round < 3; round++) {
      await setImmediate();
      this.plant.scan.pass();
    }
  }

  device(connection: string): BenchDevice {
    const device = this.#devices.get(connection);
    if (!device) throw new StepFailure(`there is no connection "${connection}"`);
    return device;
  }

  /** Gives a tag a value as its own source would. A calculated tag is forced. */
  set(path: string, given: Scalar, isRaw: boolean): void {
    const tag = this.plant.tag(path);
    const { source } = tag;
    if (isRaw && source?.kind !== 'device')
      throw new StepFailure(`${path} has no "io", so it has no raw value`, path);
    const accepted = isRaw
      ? { value: given }
      : acceptValue({ ...tag.description, minScale: undefined, maxScale: undefined }, given);
    if ('refusal' in accepted) throw new StepFailure(accepted.refusal, path);
    const { value } = accepted;
    if (source?.kind === 'device')
      this.device(tag.connection ?? '').hold(tag.path, {
        value: isRaw ? value : valueForDevice(source, value),
        quality: Quality.good,
      });
    else if (source?.kind === 'memory') this.#take(tag, value, Quality.good);
    else this.plant.force(path, value);
  }

  setQuality(path: string, quality: number): void {
    const tag = this.plant.tag(path);
    const { source, state } = tag;
    if (state.value === null && isGood(quality))
      throw new StepFailure(`${path} has no value that could be good; set one`, path);
    if (source?.kind === 'device') this.device(tag.connection ?? '').hold(tag.path, { quality });
    else if (source?.kind === 'memory') this.#take(tag, state.value, quality);
    else throw new StepFailure(`${path} is calculated; set the quality of one of its inputs`, path);
  }

  #take(tag: Tag, value: Scalar | null, quality: number): void {
    this.plant.scan.values.take(tag, { value, quality, time: this.clock.now() });
  }

  #valueOf(path: string, raw: Scalar): Scalar {
    const { source } = this.plant.tag(path);
    return source?.kind === 'device' ? valueFromDevice(source, raw) : raw;
  }
}
