import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import type { ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { RegisterSpan } from '../../../shared/drivers/modbus/register-span.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { Refusal } from '../../base/refusal.ts';
import type { DevicePoint, Driver, DriverListener, PointChange } from '../driver.ts';
import { Lifeline, NoAnswer } from '../lifeline.ts';
import { BlockPlanner, type ReadBlock } from './blocks.ts';
import { DeviceException, isSilence, ModbusLink } from './link.ts';
import { PollPlan } from './poll-plan.ts';
import { RequestQueue, writing } from './request-queue.ts';
import { Round } from './round.ts';
import { SilentUnits } from './silent-units.ts';
import { concurrentReadsOf, createTransport, placeOf } from './transport.ts';
import { Unanswered } from './unanswered.ts';

/** When this many units fall silent one after the other, it is the line. The rest must not look good while each times out. */
const UNITS_IN_A_ROW = 3;
const LONGEST_PAUSE = 60_000;

/** Polls all the units on one socket or serial port, through one queue. */
export class ModbusDriver implements Driver<ModbusAddress> {
  readonly #settings: ModbusSettings;
  readonly #listener: DriverListener;
  readonly #life: Lifeline;

  readonly #silent: SilentUnits;
  readonly #unanswered: Unanswered | undefined;
  readonly #requests = new RequestQueue();
  readonly #round: Round;
  readonly #plan: PollPlan;
  #link: ModbusLink | undefined;
  #fallen = 0;

  constructor(settings: ModbusSettings, listener: DriverListener) {
    const { driver, timeout } = settings;
    this.#settings = settings;
    this.#listener = listener;
    this.#life = new Lifeline(listener, placeOf(settings));

    this.#silent = new SilentUnits(timeout, (units) =>
      listener.silent?.(units.map((unitId) => `unit ${unitId}`)),
    );
    this.#unanswered = driver === 'modbus-tcp' ? undefined : new Unanswered(Math.max(5000, 10 * timeout));
    this.#round = new Round(listener);
    this.#plan = new PollPlan(new BlockPlanner(settings), {
      sample: (id, value, quality, time) => this.#round.sample(id, value, quality, time),
      notice: (text) => listener.notice(text),
      pathOf: (id) => listener.pathOf?.(id) ?? '',
    });
    void this.#life.run({
      attempt: () => this.#attempt(),
      explain: plainCause,
      lose: (quality, cause) => {
        this.#requests.refuseAll(cause);
        this.#plan.lose(quality);
      },
    });
  }

  *changePoints(change: PointChange<ModbusAddress>): Steps {
    yield* this.#plan.change(change);
    this.#followPlan();
  }

  refresh(): void {
    this.#round.drop();
    this.#plan.refresh();
    this.#followPlan();
  }

  async write(point: DevicePoint<ModbusAddress>, value: Scalar, deadline: number): Promise<void> {
    const { address } = point;
    this.#life.requireOnline();
    if (this.#silent.has(address.unitId))
      throw new Refusal('device-lost', `unit ${address.unitId} is not answering`);
    const write = writing(address, value, deadline);
    await this.#ask((link) => write(link).then(() => this.#plan.wake(point)));
  }

  async readRegisters(span: RegisterSpan): Promise<Uint8Array> {
    this.#life.requireOnline();
    return this.#ask((link) => link.read(span));
  }

  stop(): void {
    this.#round.drop();
    this.#life.stop();
    this.#requests.refuseAll('the connection was closed');
    this.#link?.close();
  }

  #followPlan(): void {
    const { units } = this.#plan;
    this.#silent.keepOnly(units);
    for (const unitId of units)
      if (this.#silent.has(unitId)) this.#plan.lose(Quality.communicationFailure, unitId);
    this.#life.wake();
  }

  #ask<Result>(work: (link: ModbusLink) => Promise<Result>): Promise<Result> {
    const done = this.#requests.add(work);
    this.#life.wake();
    return done;
  }

  async #attempt(): Promise<void> {
    const link = (this.#link = new ModbusLink(
      await createTransport(this.#settings),
      this.#settings,
      this.#listener,
      this.#unanswered,
    ));
    link.onClose = () => this.#life.wake();
    this.#fallen = 0;
    this.#silent.tryNow();
    try {
      if (!this.#life.isStopped) await link.connect();
      while (!link.fault && !this.#life.isStopped) await this.#step(link);
      if (link.fault) throw link.fault;
    } finally {
      link.close();
    }
  }

  async #step(link: ModbusLink): Promise<void> {
    await this.#requests.runAll(link);
    const { block, due = Infinity } = this.#next() ?? {};
    // With no tags there is nothing to ask, and an open line is all that can be known.
    if (!block) this.#life.heard();
    if (link.fault) return;
    if (due <= performance.now()) await this.#readDue(link);
    else {
      this.#round.end();
      // The pass that this sets off may have written something.
      if (this.#requests.isEmpty) await this.#life.pause(Math.min(LONGEST_PAUSE, due - performance.now()));
    }
  }

  #next(): ReturnType<PollPlan['next']> {
    return this.#plan.next((unitId) => this.#silent.freeAt(unitId));
  }

  /** Keeps as many reads under way as the device takes, until none is due or a request waits. */
  async #readDue(link: ModbusLink): Promise<void> {
    let goesOn = true;
    const keepReading = async (): Promise<void> => {
      do {
        const next = this.#next();
        if (next && next.due <= performance.now()) await this.#read(link, next.block);
        else goesOn = false;
      } while (goesOn && this.#requests.isEmpty && !link.fault);
    };
    // A fault ends the other reads too, or a late answer would make lost tags look good.
    const lane = (): Promise<void> => keepReading().catch((error: unknown) => link.close(error as Error));
    await Promise.all(Array.from({ length: concurrentReadsOf(this.#settings) }, lane));
  }

  async #read(link: ModbusLink, block: ReadBlock): Promise<void> {
    const plan = this.#plan;
    plan.started(block);
    try {
      const bytes = await link.read(block);
      plan.answered(block, bytes);
    } catch (error) {
      if (isSilence(error)) {
        this.#miss(block.unitId, error);
        return;
      }
      if (!(error instanceof DeviceException)) throw error;
      plan.refused(block, error);
    }
    this.#fallen = 0;
    if (this.#silent.heard(block.unitId) && [...plan.units].some((unitId) => unitId !== block.unitId))
      this.#listener.notice(`unit ${block.unitId} answers again.`);
    this.#life.heard();
  }

  #miss(unitId: number, error: Error): void {
    const wasSilent = this.#silent.has(unitId);
    this.#silent.missed(unitId);
    if (!wasSilent && error instanceof NoAnswer) this.#fallen++;
    if (this.#fallen >= UNITS_IN_A_ROW || [...this.#plan.units].every((each) => this.#silent.has(each)))
      throw error;
    if (!wasSilent) this.#listener.notice(`unit ${unitId}: ${error.message}`);
    this.#plan.lose(Quality.communicationFailure, unitId);
  }
}
