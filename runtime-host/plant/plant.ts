import { acceptValue } from '../../shared/model/data-types.ts';
import type { Moves } from '../../shared/model/moves.ts';
import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import type { Identity } from '../../shared/model/roles.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { AlarmCommands } from './commands/alarm-commands.ts';
import type { AlarmSetup } from './alarms/alarms.ts';
import { Connections } from '../drivers/connections.ts';
import { realDrivers, type DriverSource } from '../drivers/registry.ts';
import type { Folders, DevicePoint } from '../drivers/driver.ts';
import { storeInMemory } from '../base/files/keyed-log.ts';
import { CommandLog } from './commands/command-log.ts';
import { MemoryRecorder } from './model/recorder.ts';
import { Assignments } from './commands/assignments.ts';
import { Logbook, type LogListener } from './logic/logbook.ts';
import type { Clock } from '../base/clock.ts';
import { TagCommands } from './commands/tag-commands.ts';
import { DeviceWriter } from './commands/device-writer.ts';
import { Diagnostics } from './scan/diagnostics.ts';
import { knownTag } from './model/known-tag.ts';
import type { Model } from './model/model.ts';
import { MomentaryButtons } from './commands/momentary-buttons.ts';
import { Outputs } from './commands/outputs.ts';
import { Refusal } from '../base/refusal.ts';
import { Retained, type RetainedStore } from './scan/retained.ts';
import { Scan } from './scan/scan.ts';
import { NO_RULES, type Tag } from './model/tag.ts';
import { Turns } from '../base/turns.ts';
import { flagFor } from '../../shared/model/orders.ts';
import { sameIn } from './scan/carry-over.ts';
import { type Sender, isOld, tooOld, refuseIfAbandoned } from '../base/command-age.ts';
import { type LeftOn, HeldOutputs } from './commands/held-outputs.ts';
import type { StallWatch } from '../base/stall-watch.ts';

export interface PlantOptions extends LogListener {
  readonly clock: Clock;
  /** Left out, retained values last as long as the plant does. */
  readonly retained?: RetainedStore;
  /** Left out, the journal is kept in memory. */
  readonly journal?: AlarmSetup & { readonly unfinished?: ReadonlyMap<string, string> };
  /** Left out, the plant never stands still. */
  readonly stalls?: StallWatch;
  /** Left out, the real drivers. */
  readonly drivers?: DriverSource;
  /** Where the real drivers find certificates. */
  readonly folders?: Folders;
}

/** The running model with its devices. */
export class Plant {
  readonly scan: Scan;
  readonly connections: Connections;
  readonly alarms: AlarmCommands;
  readonly commands: TagCommands;
  readonly buttons: MomentaryButtons;
  readonly clock: Clock;
  readonly #commandLog: CommandLog;
  readonly #stalls: StallWatch | undefined;
  /** The outputs that the last run left on, until the first model is in place. */
  #leftOn: readonly LeftOn[];
  readonly #outputs: Outputs;
  readonly #retained: Retained;
  readonly #diagnostics: Diagnostics;
  readonly #logbook: Logbook;
  #period = 0;
  #polledAt = -Infinity;

  constructor(options: PlantOptions) {
    const { clock, stalls } = options;
    const notice = (text: string): void => options.notice(text);
    const journal = options.journal ?? { recorder: new MemoryRecorder(), stored: new Map() };
    const scan = (this.scan = new Scan(clock, journal));
    this.alarms = new AlarmCommands(scan, journal.recorder);
    this.#commandLog = new CommandLog(journal.recorder, clock, () => scan.model);
    this.clock = clock;
    this.#stalls = stalls;
    this.#logbook = new Logbook(clock, options);
    this.#diagnostics = new Diagnostics(clock, (path, sample) => scan.accept(path, sample));
    this.#retained = new Retained(options.retained ?? storeInMemory(), notice);
    this.connections = new Connections(
      {
        sample: (path, value, quality, time = clock.now(), isReplay) => {
          scan.accept(path, { value, quality, time }, isReplay);
          devices.noteSample(path);
        },
        polled: () => this.#passIfQuiet(),
        isCatchingUp: () => stalls?.isCatchingUp === true,
        stalled: (points) => {
          stalls?.look();
          scan.interruptSome(points.map(({ path }) => path));
        },
        silent: (name, devices) => this.#diagnostics.silent(name, devices),
        request: (name, duration, fault) => this.#diagnostics.request(name, duration, fault),
        state: (name, state, fault) => this.#diagnostics.connection(name, state, fault),
        notice,
      },
      options.drivers ?? realDrivers(options.folders ?? { project: '.', data: '.mnemo' }),
      clock,
    );
    const devices: DeviceWriter = new DeviceWriter(clock, scan, this.connections);
    const held = new HeldOutputs(journal.recorder, this.connections);
    this.#leftOn = held.restore(options.journal?.unfinished ?? new Map());
    this.#outputs = new Outputs(clock, scan, devices, held, this.#fail);
    const turns = new Turns();
    const around = {
      clock,
      scan,
      turns,
      held,
      outputs: this.#outputs,
      retained: this.#retained,
      log: this.#commandLog,
    };
    this.commands = new TagCommands(around);
    this.buttons = new MomentaryButtons(this.commands, around);
    this.#listen(
      new Assignments(this.#outputs, turns, (place, { path, source }, value, refusal) => {
        this.#fail(place, `${path} was not written: ${refusal.message}`);
        if (source?.kind === 'device') this.#commandLog.failedInLogic(path, value, refusal);
      }),
    );
  }

  load(
    definition: Pick<ProjectDefinition, 'scan' | 'budget' | 'connections'>,
    model: Model,
    moves: Moves = new Map(),
  ): void {
    // To build a large model is a stall of its own.
    this.#stalls?.look();
    this.#period = definition.scan;
    this.#logbook.forget();
    this.buttons.endOutside(model);
    this.#outputs.endOutside(model);
    this.#retained.move(moves);
    this.scan.load(model, definition, moves);
    this.#diagnostics.set('Forced', this.scan.values.forced.size);
    const points: DevicePoint[] = [];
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
    this.scan.alarms.awaitFirstValues();
    this.buttons.releaseAtStart(this.#leftOn, this.connections);
    this.#leftOn = [];
  }

  async stop(): Promise<void> {
    this.scan.stop();
    // A write under way may yet start a pulse.
    await this.buttons.stop();
    await this.#outputs.pulses.stop();
    this.connections.stop();
    await this.#retained.stored;
  }

  /** Throws `Refusal` when there is none. */
  tag(path: string): Tag {
    return knownTag(this.scan.model, path);
  }

  /** Shows under `Service.Store` what is wrong with the store, or that it is mended. */
  showStoreFault(name: 'Fault' | 'Away', fault = ''): void {
    this.#diagnostics.set(`Store.${name}`, fault);
  }

  /** Shows under `Service.Damage` which files are damaged. */
  showDamage(text: string): void {
    this.#diagnostics.set('Damage', text);
  }

  /** As `force`, for a user, and with a record of it. */
  forceAs({ name: user }: Identity, path: string, value: Scalar | undefined, sender?: Sender): Promise<void> {
    const note = { user, path, value, deed: value === undefined ? 'Force released' : 'Forced' };
    return this.#commandLog.around(note, async () => {
      if (sender && isOld(this.clock, sender)) throw tooOld();
      // Procedures may pass a forced value on to a device.
      await this.#commandLog.storeIntent(note);
      if (sender) refuseIfAbandoned(this.clock, sender);
      this.force(path, value);
    });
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
    this.#polledAt = this.clock.steady();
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
    this.#stalls?.on('stall', (stall) => {
      this.connections.forgetSamples();
      this.#outputs.endRamps();
      assignments.dropWaiting();
      scan.interrupt(stall);
    });
    this.#stalls?.on('caught-up', () => {
      this.connections.refresh();
      scan.resume();
    });
    scan.on('log', (path, text) => this.#logbook.log(path, text));
    scan.on('start', () => {
      this.#diagnostics.scanStarted(this.#period);
      this.#outputs.stepRamps();
      if (scan.alarms.grace.isRunning && this.connections.isConnecting) scan.alarms.grace.extend();
    });
    scan.on('end', (isComplete) => this.#diagnostics.scanEnded(this.#period, isComplete));
    scan.on('fresh', (tags) => {
      for (const tag of tags) {
        if (tag.rules.retain) this.#retained.restore(tag);
        if (tag.source?.kind === 'service') tag.state = this.#outputs.sampleOf(Diagnostics.firstValueOf(tag));
      }
      // A retained tag must not come back pressed.
      for (const { tag } of this.#leftOn) {
        const present = sameIn(scan.model, tag);
        if (present?.source?.kind === 'memory')
          present.state = this.#outputs.sampleOf(flagFor(present.description, false));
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
      for (const tag of scan.model.tags.values()) {
        if (tag.rules.setpoint) this.#outputs.follow(tag);
        if (tag.rules.retain) this.#retained.takeOn(tag);
      }
    });
  }
}
