import type { Stamped } from '../../../shared/grammar/stamps.ts';
import { acceptValue, convertTo } from '../../../shared/model/data-types.ts';
import { CONTROL, NEW_VALUE } from '../../../shared/model/layout/setpoints.ts';
import { flagFor } from '../../../shared/model/orders.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import { type Sample, type Scalar, tidy } from '../../../shared/model/sample.ts';
import { joinPath, lastName, parentPath } from '../../../shared/model/tag-path.ts';
import type { Clock } from '../../base/clock.ts';
import { Refusal } from '../../base/refusal.ts';
import { UnconfirmedWrite } from '../../drivers/driver.ts';
import type { Model } from '../model/model.ts';
import { sameIn } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';
import type { Scan } from '../scan/scan.ts';
import { clamped, isSameForDevice } from '../values/conditioning.ts';
import type { DeviceWriter } from './device-writer.ts';
import type { HeldOutputs } from './held-outputs.ts';
import { Pulses } from './pulses.ts';

/** `undefined` where the write is done already, as that of a memory tag is. A promise rejects with `Refusal`. */
export type Delivery = Promise<void> | undefined;

/** Who has asked for a write, and by when it must have left for its device. */
interface Request {
  readonly user?: string;
  readonly deadline?: number;
}

interface Ramp {
  position: number;
  target: number;
  /** The step that the device has yet to answer. */
  sending?: Delivery;
}

/** Takes a value that has been allowed through a tag's setpoint, clamp, ramp and pulse to the tag or its device. */
export class Outputs {
  readonly pulses: Pulses;
  readonly #clock: Clock;
  readonly #scan: Scan;
  readonly #devices: DeviceWriter;
  readonly #held: HeldOutputs;
  readonly #onFailure: (place: string, reason: string) => void;
  readonly #ramps = new Map<string, Ramp>();
  /** The ramps that have moved since this scan began. */
  readonly #stepped = new Set<string>();
  /** The setpoints whose `NewValue` has been written, and so no longer follows them. */
  readonly #drafted = new Set<string>();
  /** The pulsed tags whose devices have been read since the start. */
  readonly #seen = new Set<string>();
  /** Those that have been reported as left on. They are still tried, since the edit may be undone. */
  readonly #stranded = new WeakSet<Tag>();

  constructor(
    clock: Clock,
    scan: Scan,
    devices: DeviceWriter,
    held: HeldOutputs,
    onFailure: (place: string, reason: string) => void,
  ) {
    this.#clock = clock;
    this.#scan = scan;
    this.#devices = devices;
    this.#held = held;
    this.#onFailure = onFailure;
    this.pulses = new Pulses(clock);
  }

  /** What a tag is at, or is on its way to. */
  latest(tag: Tag): Sample {
    const ramp = this.#ramps.get(tag.path);
    const state = this.#devices.latest(tag);
    return ramp ? { ...state, value: ramp.target } : state;
  }

  /** Whether a device has this value, or is on its way to it, as nearly as it can store it. */
  isAt(tag: Tag, value: Scalar): boolean {
    const wanted = typeof value === 'number' ? clamped(tag, value) : value;
    const samples = this.#ramps.has(tag.path) ? [this.latest(tag)] : this.#devices.possibleValues(tag);
    return samples.every((each) => isGood(each.quality) && isSameForDevice(tag, wanted, each.value));
  }

  sampleOf(value: Scalar): Sample {
    return { value, quality: Quality.good, time: this.#clock.now() };
  }

  /** Throws `Refusal`. Whoever calls it from outside the scan starts a pass afterwards. */
  write(tag: Tag, sample: Stamped, { user, deadline }: Request = {}): Delivery {
    const role = lastName(tag.path);
    const holder =
      role === CONTROL || role === NEW_VALUE ? this.#scan.model.tags.get(parentPath(tag.path)) : undefined;
    const summary = holder && role === CONTROL ? this.#scan.model.summaries.get(holder) : undefined;
    if (summary) {
      this.#scan.alarms.control(summary, goodNumber(sample) ?? 0, user);
      return undefined;
    }
    if (holder?.rules.setpoint && role === CONTROL) return this.#control(holder, sample, deadline);
    if (holder?.rules.setpoint) this.#drafted.add(holder.path);

    const { ramp: step } = tag.rules;
    const given = goodNumber(sample);
    const target = given === undefined ? given : clamped(tag, given);
    if (target === undefined || step === undefined) {
      this.#ramps.delete(tag.path);
      return this.deliver(tag, target === undefined ? sample : { ...sample, value: target }, deadline);
    }
    const position = this.#ramps.get(tag.path)?.position ?? goodNumber(this.#devices.latest(tag));
    const isDevice = tag.source?.kind === 'device';
    if (position === undefined && isDevice)
      throw new Refusal(
        'device-lost',
        `the present value of ${tag.path} is not known, so there is nothing to ramp from`,
      );
    if (position === undefined) return this.deliver(tag, { ...sample, value: target });
    const ramp = Object.assign(this.#ramps.get(tag.path) ?? { position, target }, { target });
    this.#ramps.set(tag.path, ramp);
    // A device takes the first step now, so that its answer is the command's. Writing more often makes no ramp faster.
    return (
      ramp.sending ??
      (isDevice && !this.#stepped.has(tag.path) ? this.#step(tag, ramp, step, deadline) : undefined)
    );
  }

  /** As `write`, but straight to the tag or its device. */
  deliver(tag: Tag, sample: Stamped, deadline?: number): Delivery {
    const { source } = tag;
    const value =
      sample.value === null ? null : convertTo(tag.description.dataType ?? 'double', sample.value);
    if (source?.kind !== 'device') {
      this.#scan.values.take(tag, sample);
      if (value === true) this.#startPulse(tag);
      return undefined;
    }
    if (value === null || !isGood(sample.quality)) throw new Refusal('bad-value', 'the value is bad');
    if (value !== true || tag.rules.pulse === undefined)
      return this.#devices.send(tag, source, value, deadline);
    return this.#held.whileTurningOn(tag, () =>
      this.#devices.send(tag, source, value, deadline).then(
        () => this.#startPulse(tag),
        (error: unknown) => {
          if (error instanceof UnconfirmedWrite) this.#startPulse(tag);
          throw error;
        },
      ),
    );
  }

  /** Sets false where the true went, whatever an edit has made of the tag since. */
  async clear(tag: Tag): Promise<void> {
    const { path, source, description } = tag;
    const present = sameIn(this.#scan.model, tag);

    if (source?.kind === 'device' && !this.#devices.reaches(tag) && !this.#stranded.has(tag)) {
      this.#stranded.add(tag);
      this.#onFailure(path, 'it may have been left on, because its connection is gone');
    }
    if (present ?? source?.kind === 'device') await this.#put(present ?? tag, flagFor(description, false));
    this.#held.turnedOff(tag);
  }

  /** For an output that is being turned off already, and need not be checked when its device is first read. */
  skipFirstCheck(tag: Tag): void {
    if (sameIn(this.#scan.model, tag)) this.#seen.add(tag.path);
  }

  /** After a stall, a ramp must not go on as if nothing had happened. */
  endRamps(): void {
    for (const path of this.#ramps.keys())
      this.#onFailure(`${path}, ramp`, 'stopped, because the host stood still');
    this.#ramps.clear();
  }

  /** Before an edit: what is under way must not go on at another address, nor be left on at the old one. */
  endOutside(next: Model): void {
    this.pulses.endOutside(next);
    for (const path of this.#ramps.keys()) {
      const tag = this.#scan.model.tags.get(path);
      if (tag && sameIn(next, tag)) continue;
      this.#ramps.delete(path);
      this.#onFailure(`${path}, ramp`, 'stopped, because the tag was edited');
    }
  }

  stepRamps(): void {
    this.#stepped.clear();
    for (const [path, ramp] of this.#ramps) {
      const tag = this.#scan.model.tags.get(path);
      const step = tag?.rules.ramp;
      if (!tag || step === undefined) this.#ramps.delete(path);
      else
        this.#step(tag, ramp, step)?.catch((error: unknown) =>
          this.#onFailure(`${path}, ramp`, `stopped, because ${(error as Error).message}`),
        );
    }
  }

  /** Does what follows from a tag's new state. */
  follow(tag: Tag): void {
    const { rules, path } = tag;
    if (rules.setpoint && !this.#drafted.has(path)) this.#resetDraft(tag);
    const owed = rules.resend ? this.#devices.takeOwed(tag) : undefined;
    if (owed !== undefined)
      this.#put(tag, owed).catch((error: unknown) =>
        this.#onFailure(`${path}, resend`, (error as Error).message),
      );

    // A host that was killed in the middle of a pulse has left its output on.
    if (
      rules.pulse === undefined ||
      tag.source?.kind !== 'device' ||
      !isGood(tag.state.quality) ||
      tag.unforced ||
      this.#seen.has(path)
    )
      return;
    this.#seen.add(path);
    if (tag.state.value === true && !tag.point?.isReadOnly) this.#startPulse(tag);
  }

  /** Sets a tag from outside the scan, with none of its rules. */
  async #put(tag: Tag, value: Scalar): Promise<void> {
    const delivery = this.deliver(tag, this.sampleOf(value));
    this.#scan.pass();
    await delivery;
  }

  /** A ramp whose device fails ends there: it must not go on when the device returns. */
  #step(tag: Tag, ramp: Ramp, step: number, deadline?: number): Delivery {
    if (ramp.sending) return undefined;
    const left = ramp.target - ramp.position;
    ramp.position = Math.abs(left) <= step ? ramp.target : tidy(ramp.position + Math.sign(left) * step);
    this.#stepped.add(tag.path);
    const end = (hasFailed: boolean): void => {
      ramp.sending = undefined;
      if ((hasFailed || ramp.position === ramp.target) && this.#ramps.get(tag.path) === ramp)
        this.#ramps.delete(tag.path);
    };
    const delivery = this.deliver(tag, this.sampleOf(ramp.position), deadline);
    ramp.sending = delivery;
    if (!delivery) end(false);
    delivery?.then(
      () => end(false),
      () => end(true),
    );
    return delivery;
  }

  #startPulse(tag: Tag): void {
    const { pulse } = tag.rules;
    if (pulse === undefined) return;
    this.#held.turnedOn(tag);
    this.pulses.hold(tag, pulse, () => this.clear(tag));
  }

  #draftOf(setpoint: Tag): Tag | undefined {
    return this.#scan.model.tags.get(joinPath(setpoint.path, NEW_VALUE));
  }

  #resetDraft(setpoint: Tag): void {
    const draft = this.#draftOf(setpoint);
    const { value, quality } = setpoint.state;
    this.#drafted.delete(setpoint.path);
    if (draft?.source?.kind === 'memory')
      this.#scan.values.take(draft, {
        value,
        quality: isGood(quality) ? Quality.good : quality,
        time: this.#clock.now(),
      });
  }

  #control(setpoint: Tag, { value, quality }: Sample, deadline?: number): Delivery {
    if (!isGood(quality)) throw new Refusal('bad-value', 'the value is bad');
    if (value !== 1) {
      this.#resetDraft(setpoint);
      return undefined;
    }
    refuseIfForced(setpoint);
    const draft = this.#draftOf(setpoint)?.state;
    const accepted =
      draft && isGood(draft.quality)
        ? acceptValue(setpoint.description, draft.value)
        : { refusal: `${setpoint.path} has no new value to apply` };
    if ('refusal' in accepted) throw new Refusal('bad-value', accepted.refusal);
    const delivery = this.write(setpoint, this.sampleOf(accepted.value), { deadline });
    // A new value that the device refuses stays, to be tried again.
    if (!delivery) this.#drafted.delete(setpoint.path);
    return delivery?.then(() => void this.#drafted.delete(setpoint.path));
  }
}

export function refuseIfForced({ path, unforced }: Tag): void {
  if (unforced) throw new Refusal('not-allowed', `${path} is forced; release it first`);
}

function goodNumber({ value, quality }: Sample): number | undefined {
  return typeof value === 'number' && isGood(quality) ? value : undefined;
}
