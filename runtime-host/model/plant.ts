import { explainUnknownPath } from '../../shared/model/catalogue.ts';
import { acceptValue } from '../../shared/model/data-types.ts';
import { faultInChanging, flagFor, workOut, type Change } from '../../shared/model/orders.ts';
import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { AlarmDesk } from '../alarms/alarm-desk.ts';
import type { AlarmSetup } from '../alarms/alarms.ts';
import { Connections } from '../drivers/connections.ts';
import { realDrivers, type DriverSource } from '../drivers/registry.ts';
import { LONGEST_WAIT, UnconfirmedWrite, type Folders, type Point } from '../drivers/driver.ts';
import { storeInMemory } from '../files/keyed-log.ts';
import { CommandLog, type CommandNote } from '../journal/command-log.ts';
import { MemoryRecorder } from '../journal/recorder.ts';
import { Assignments } from '../logic/assignments.ts';
import { Logbook, type LogListener } from '../logic/logbook.ts';
import type { Clock } from './clock.ts';
import { DeviceWriter } from './device-writer.ts';
import { Diagnostics } from './diagnostics.ts';
import { Holds, type Holder } from './holds.ts';
import type { Model } from './model.ts';
import type { Moves } from './moves.ts';
import { Outputs } from './outputs.ts';
import { Refusal } from './refusal.ts';
import { Retained, type RetainedStore } from './retained.ts';
import { Scan } from './scan.ts';
import { NO_RULES, type Tag } from './tag.ts';
import { Turns } from './turns.ts';

export interface PlantOptions extends LogListener {
  readonly clock: Clock;
  /** Left out, retained values last as long as the plant does. */
  readonly retained?: RetainedStore;
  /** Left out, the journal is kept in memory. */
  readonly journal?: AlarmSetup;
  /** Left out, the real drivers. */
  readonly drivers?: DriverSource;
  /** Where the real drivers find certificates. */
  readonly folders?: Folders;
}

/** The running model with its devices. Every write by a client comes through here, and is checked here. */
export class Plant {
  readonly scan: Scan;
  readonly connections: Connections;
  readonly alarms: AlarmDesk;
  readonly #commands: CommandLog;
  readonly #clock: Clock;
  readonly #outputs: Outputs;
  readonly #holds: Holds;
  readonly #retained: Retained;
  readonly #diagnostics: Diagnostics;
  readonly #logbook: Logbook;
  readonly #turns = new Turns();
  #period = 0;
  #polledAt = -Infinity;

  constructor(options: PlantOptions) {
    const { clock } = options;
    const notice = (text: string): void => options.notice(text);
    const journal = options.journal ?? { recorder: new MemoryRecorder(), stored: new Map() };
    const scan = (this.scan = new Scan(clock, journal));
    this.alarms = new AlarmDesk(scan, journal.recorder);
    this.#commands = new CommandLog(journal.recorder, clock, () => scan.model);
    this.#clock = clock;
    this.#logbook = new Logbook(clock, options);
    this.#diagnostics = new Diagnostics(clock, (path, sample) => scan.accept(path, sample));
    this.#retained = new Retained(options.retained ?? storeInMemory(), notice);
    this.#holds = new Holds(clock, (path) => {
      const note = { path, deed: 'Released by the host' };
      this.#commands.around(note, () => this.#letGo(path)).catch(() => undefined);
    });
    this.connections = new Connections(
      {
        sample: (path, value, quality, time = clock.now(), isReplay) =>
          scan.accept(path, { value, quality, time }, isReplay),
        polled: () => this.#passIfQuiet(),
        request: (name, duration, fault) => this.#diagnostics.request(name, duration, fault),
        state: (name, state, fault) => this.#diagnostics.connection(name, state, fault),
        notice,
      },
      options.drivers ?? realDrivers(options.folders ?? { project: '.', data: '.mnemo' }),
      clock,
    );
    this.#outputs = new Outputs(clock, scan, new DeviceWriter(clock, scan, this.connections), this.#fail);
    this.#listen(new Assignments(this.#outputs, this.#turns, this.#fail));
  }

  load(
    definition: Pick<ProjectDefinition, 'scan' | 'budget' | 'connections'>,
    model: Model,
    moves: Moves = new Map(),
  ): void {
    this.#period = definition.scan;
    this.#logbook.forget();
    this.#retained.move(moves);
    this.scan.load(model, definition, moves);
    this.#diagnostics.set('Forced', this.scan.values.forced.size);
    const points: Point[] = [];
    for (const { source, rules, tracksSamples } of model.tags.values()) {
      if (source?.kind !== 'device') continue;
      const repeats = tracksSamples || rules.filter !== undefined;
      points.push(
        repeats || rules.period !== undefined
          ? { ...source.point, repeats, isFiltered: rules.filter !== undefined, period: rules.period }
          : source.point,
      );
    }
    this.connections.configure(definition.connections, points);
  }

  async stop(): Promise<void> {
    this.scan.stop();
    this.#holds.abandonAll();
    // A write under way may yet start a pulse.
    await this.#turns.finish();
    await this.#outputs.pulses.stop();
    this.connections.stop();
    await this.#retained.stored;
  }

  /** The tag that a path leads to. Throws `Refusal` when there is none. */
  tag(path: string): Tag {
    const tag = this.scan.model.find(path);
    if (!tag) throw new Refusal('unknown-tag', explainUnknownPath(this.scan.model, path));
    return tag;
  }

  /** Resolves once the device has accepted the value, or a retained one is stored. Rejects with `Refusal`. */
  change(identity: Identity, change: Change): Promise<void> {
    const note = {
      user: identity.name,
      path: change.path,
      value: change.kind === 'write' ? change.value : undefined,
    };
    return this.#commands.around(note, () => this.#change(identity, change, note));
  }

  async #change(identity: Identity, change: Change, note: CommandNote): Promise<void> {
    const { path } = this.#writable(identity, change.path);
    const askedAt = this.#clock.steady();
    await this.#turns.take(path, async () => {
      if (this.#clock.steady() - askedAt > LONGEST_WAIT)
        throw new Refusal('device-lost', 'the device is not answering, so the command was not sent');
      // The model may have been edited while it waited.
      const tag = this.#writable(identity, path);
      if (tag.unforced) throw new Refusal('not-allowed', `${path} is forced; release it first`);
      const result = workOut(change, tag.description, this.#outputs.latest(tag));
      if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
      [note.before, note.value] = [this.#commands.valueOf(path), result.value];
      const before = this.#retained.stored;
      const delivery = this.#outputs.write(tag, this.#outputs.sampleOf(result.value), identity.name);
      this.scan.pass();
      const { stored } = this.#retained;
      await delivery;
      const fault = stored === before ? undefined : await stored;
      if (fault !== undefined && tag.rules.retain)
        throw new Refusal('device-refused', `${path} is set, but will not survive a restart: ${fault}`);
    });
  }

  /** Sets a momentary tag. It stays set only for as long as `keepHolding` follows in time. */
  press(identity: Identity, path: string, holder: Holder): Promise<void> {
    const note = { user: identity.name, path, deed: 'Pressed' };
    return this.#commands.around(note, () => this.#press(identity, note, holder));
  }

  async #press(identity: Identity, note: CommandNote, holder: Holder): Promise<void> {
    const { path } = note;
    const tag = this.#writable(identity, path);
    const fault = faultInChanging({ kind: 'hold' }, tag.description);
    if (fault) throw new Refusal('bad-value', fault);
    this.#holds.hold(tag.path, holder);
    try {
      await this.#change(identity, { kind: 'write', path, value: flagFor(tag.description, true) }, note);
    } catch (error) {
      // A value that is kept for a device's return must be released like one that was sent.
      if (!(error instanceof UnconfirmedWrite) && !tag.rules.resend) this.#holds.remove(tag.path, holder);
      throw error;
    }
  }

  keepHolding(path: string, holder: Holder): void {
    const held = this.scan.model.find(path)?.path ?? path;
    if (this.#holds.isHeld(held, holder)) this.#holds.hold(held, holder);
  }

  /** Clears a momentary tag, unless someone else still holds it. */
  release(identity: Identity, path: string, holder: Holder): Promise<void> {
    return this.#commands.around({ user: identity.name, path, deed: 'Released' }, () => {
      const held = this.#writable(identity, path).path;
      this.#holds.remove(held, holder);
      return this.#letGo(held);
    });
  }

  /** For a holder that has gone. */
  abandon(holder: Holder): void {
    this.#holds.abandonAll(holder);
  }

  /** Shows under `Service.Store` what is wrong with the store, or that it is mended. */
  showStoreFault(name: 'Fault' | 'Away', fault = ''): void {
    this.#diagnostics.set(`Store.${name}`, fault);
  }

  /** As `force`, for a user, and with a record of it. */
  forceAs({ name: user }: Identity, path: string, value: Scalar | undefined): Promise<void> {
    const deed = value === undefined ? 'Force released' : 'Forced';
    return this.#commands.around({ user, path, deed, value }, () => this.force(path, value));
  }

  /** Makes the model see this value in place of the tag's own. Nothing goes to its device. `undefined` releases it. */
  force(path: string, value: unknown): void {
    const tag = this.tag(path);
    if (value === undefined) this.scan.values.release(tag);
    else {
      // A value beyond the scale is just what an engineer may want to try.
      const accepted = acceptValue({ ...tag.description, minScale: undefined, maxScale: undefined }, value);
      if ('refusal' in accepted) throw new Refusal('bad-value', accepted.refusal);
      if (tag.source?.kind === 'service')
        throw new Refusal('not-allowed', `${tag.path} is the host's own, and cannot be forced`);
      this.scan.values.force(tag, accepted.value);
    }
    this.#diagnostics.set('Forced', this.scan.values.forced.size);
    this.scan.pass();
  }

  /** A poll need not wait for the scan. Where polls come thick they do, since every change set costs each viewer a paint. */
  #passIfQuiet(): void {
    const before = this.#polledAt;
    this.#polledAt = this.#clock.steady();
    if (this.#polledAt - before >= this.#period) this.scan.pass();
  }

  readonly #fail = (place: string, reason: string): void => {
    this.#diagnostics.failure(`${place}: ${reason}`);
    this.#logbook.fail(place, reason);
  };

  #listen(assignments: Assignments): void {
    const { scan } = this;
    scan.on('assignment', (tag, sample, place) => assignments.make({ tag, sample, place }));
    scan.on('failure', this.#fail);
    scan.on('log', (path, text) => this.#logbook.log(path, text));
    scan.on('start', () => {
      this.#diagnostics.scanStarted(this.#period);
      this.#outputs.stepRamps();
    });
    scan.on('end', (isComplete) => this.#diagnostics.scanEnded(this.#period, isComplete));
    scan.on('fresh', (tags) => {
      for (const tag of tags) {
        if (tag.rules.retain) this.#retained.restore(tag);
        if (tag.source?.kind === 'service') tag.state = this.#outputs.sampleOf(Diagnostics.firstValueOf(tag));
      }
    });
    const follow = (tags: Iterable<Tag>): void => {
      for (const tag of tags) {
        if (tag.rules === NO_RULES) continue;
        if (tag.rules.retain) this.#retained.keep(tag);
        this.#outputs.follow(tag);
      }
    };
    scan.on('changes', follow);
    scan.on('model', () => {
      for (const tag of scan.model.tags.values()) if (tag.rules.setpoint) this.#outputs.follow(tag);
    });
  }

  #writable(identity: Identity, path: string): Tag {
    const tag = this.tag(path);
    const { writeRole } = tag.description;
    if (writeRole === undefined) throw new Refusal('not-allowed', `${path} is read-only`);
    if (!hasRole(identity, writeRole))
      throw new Refusal('not-allowed', `writing ${path} needs the role "${writeRole}"`);
    return tag;
  }

  /** A release that fails is reported, and then tried until it works. */
  #letGo(path: string): Promise<void> {
    // It is decided now, so that a press that follows at once is still a press of its own.
    const tag = this.#holds.isHeld(path) ? undefined : this.scan.model.tags.get(path);
    if (!tag) return Promise.resolve();
    const clear = (): Promise<void> => this.#outputs.put(path, flagFor(tag.description, false));
    return this.#turns.take(path, () =>
      clear().catch((error: unknown) => {
        this.#outputs.pulses.hold(path, 0, () => (this.#holds.isHeld(path) ? Promise.resolve() : clear()));
        throw error;
      }),
    );
  }
}
