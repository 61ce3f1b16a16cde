import { acceptValue } from '../../shared/model/data-types.ts';
import type { Moves } from '../../shared/model/moves.ts';
import { flagFor } from '../../shared/model/orders.ts';
import type { Identity } from '../../shared/model/roles.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { runAtOnce, type Steps } from '../../shared/model/steps.ts';
import type { Clock } from '../base/clock.ts';
import { isOld, refuseIfAbandoned, type Sender, tooOld } from '../base/command-age.ts';
import { storeInMemory } from '../base/files/keyed-log.ts';
import { Refusal } from '../base/refusal.ts';
import { StepQueue } from '../base/slices.ts';
import type { StallWatch } from '../base/stall-watch.ts';
import { Turns } from '../base/turns.ts';
import { Connections } from '../drivers/connections.ts';
import type { Folders, PointChange } from '../drivers/driver.ts';
import { type DriverSource, realDrivers } from '../drivers/registry.ts';
import type { AlarmSetup } from './alarms/alarms.ts';
import { AlarmCommands } from './commands/alarm-commands.ts';
import { Assignments } from './commands/assignments.ts';
import { CommandLog } from './commands/command-log.ts';
import { DeviceWriter } from './commands/device-writer.ts';
import { HeldOutputs, type LeftOn } from './commands/held-outputs.ts';
import { MomentaryButtons } from './commands/momentary-buttons.ts';
import { Outputs } from './commands/outputs.ts';
import { TagCommands } from './commands/tag-commands.ts';
import { Logbook, type LogListener } from './logic/logbook.ts';
import { NO_RULES } from './model/behaviour.ts';
import { knownTag } from './model/known-tag.ts';
import { MemoryRecorder } from './model/recorder.ts';
import { sameIn } from './model/same-output.ts';
import type { Tag } from './model/tag.ts';
import { Diagnostics } from './scan/diagnostics.ts';
import { pointChangesOf } from './scan/point-changes.ts';
import type { CheckedModel, PreparedModel, RunningModel } from './scan/prepare-model.ts';
import { Retained, type RetainedStore } from './scan/retained.ts';
import { Scan } from './scan/scan.ts';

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
  /** Whether long work is done in slices. Left out, it is done at once, as it must be on a virtual clock. */
  readonly isSliced?: boolean;
  /** Where the real drivers find certificates. */
  readonly folders?: Folders;
}

/** An edit that is ready to be made. */
export interface PreparedEdit extends PreparedModel {
  readonly points: ReadonlyMap<string, PointChange>;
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
  #running: RunningModel | undefined;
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
        sample: (id, value, quality, time = clock.now(), isReplay) => {
          const tag = scan.tagWithId(id);
          if (!tag) return;
          scan.acceptFor(tag, value, quality, time, isReplay);
          devices.noteSample(tag);
        },
        pathOf: (id) => scan.tagWithId(id)?.path ?? 'a removed tag',
        polled: () => this.#passIfQuiet(),
        isCatchingUp: () => stalls?.isCatchingUp === true,
        stalled: (name) => {
          stalls?.look();
          scan.interruptSome([...scan.model.tags.values()].filter(({ connection }) => connection === name));
        },
        silent: (name, devices) => this.#diagnostics.silent(name, devices),
        request: (name, duration, fault) => this.#diagnostics.request(name, duration, fault),
        state: (name, state, fault) => this.#diagnostics.connection(name, state, fault),
        notice,
      },
      options.drivers ?? realDrivers(options.folders ?? { project: '.', data: '.mnemo' }),
      clock,
      new StepQueue(options.isSliced ?? false),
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

  /** The model that it runs. It has none before its first `load` or `commit`. */
  get loaded(): RunningModel {
    if (!this.#running) throw new Error('The plant has no model yet.');
    return this.#running;
  }

  /** Starts on a model, or moves to an edited one, in one go. */
  load(source: CheckedModel, moves?: Moves): void {
    this.commit(runAtOnce(this.prepare(source, moves)));
  }

  /** Does the long part of an edit, and changes nothing that runs. Its result must be committed before the next. */
  *prepare(source: CheckedModel, moves?: Moves): Steps<PreparedEdit> {
    const prepared = yield* this.scan.prepare(source, moves);
    const startsAnew = (name: string): boolean =>
      !this.connections.runsWith(name, source.definition.connections[name]);
    return { ...prepared, points: yield* pointChangesOf(this.scan.model, prepared, startsAnew) };
  }

  /** Puts an edit in place between two passes of the scan. */
  commit(edit: PreparedEdit): void {
    const { definition, model, moves, points } = edit;
    this.#stalls?.look();
    this.#running = { definition, model };
    this.#period = definition.scan;
    this.#logbook.forget();
    this.buttons.endOutside(model);
    this.#outputs.endOutside(model);
    this.#retained.move(moves);
    this.scan.load(edit);
    this.#diagnostics.set('Forced', this.scan.values.forced.size);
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
    scan.on('model', (changed) => {
      for (const tag of changed) {
        if (tag.rules.setpoint) this.#outputs.follow(tag);
        if (tag.rules.retain) this.#retained.takeOn(tag);
      }
    });
  }
}
