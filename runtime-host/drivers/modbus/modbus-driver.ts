import type { ConnectionSettings } from '../../../shared/model/project-schema.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { plainCause } from '../../files/system-errors.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Driver, DriverListener, Point } from '../driver.ts';
import type { Block } from './blocks.ts';
import { DeviceException, ModbusLink, NoAnswer } from './link.ts';
import { PollPlan } from './poll-plan.ts';
import { WriteQueue } from './write-queue.ts';

const FIRST_RETRY = 200;
const LONGEST_RETRY = 2000;
/** How long a silent unit is left out, so that its time-outs do not slow the others. */
const SILENT_UNIT_REST = 5000;

/**
 * connecting → online, at the first answer: a socket that opens proves nothing about the device.
 * connecting or online → waiting, on any fault. waiting → connecting, after a growing delay.
 */
type State = 'connecting' | 'online' | 'waiting' | 'stopped';

export function createModbusTcpDriver(settings: ConnectionSettings, listener: DriverListener): Driver {
  return new ModbusDriver(settings, listener);
}

class ModbusDriver implements Driver {
  readonly #settings: ConnectionSettings;
  readonly #listener: DriverListener;
  readonly #writes = new WriteQueue();
  /** Units that gave no answer, and when each is next tried. */
  readonly #silentUnits = new Map<number, number>();
  #state: State = 'connecting';
  #plan: PollPlan;
  #link: ModbusLink | undefined;
  #lastFault: string | undefined;
  #retryDelay = FIRST_RETRY;
  #wake: (() => void) | undefined;

  constructor(settings: ConnectionSettings, listener: DriverListener) {
    this.#settings = settings;
    this.#listener = listener;
    this.#plan = new PollPlan([], listener);
    void this.#run();
  }

  setPoints(points: readonly Point[]): void {
    this.#plan = new PollPlan(points, this.#listener);
    this.#wake?.();
  }

  async write(point: Point, value: Scalar): Promise<void> {
    const { address } = point;
    if (this.#state !== 'online') {
      throw new Refusal(
        'device-lost',
        `the device is not connected: ${this.#lastFault ?? 'it has not answered yet'}`,
      );
    }
    if (this.#silentUnits.has(address.unitId))
      throw new Refusal('device-lost', `unit ${address.unitId} is not answering`);
    const written = this.#writes.add(address, value);
    this.#wake?.();
    await written;
    this.#plan.wake(point);
  }

  stop(): void {
    this.#state = 'stopped';
    this.#writes.refuseAll('the connection was closed');
    this.#link?.close();
    this.#wake?.();
  }

  async #run(): Promise<void> {
    const { host, port, timeout } = this.#settings;
    while (this.#enter('connecting')) {
      const link = (this.#link = new ModbusLink(timeout));
      link.onClose = () => this.#wake?.();
      try {
        await link.connect(host, port);
        await this.#serve(link);
      } catch (error) {
        link.close();
        const wasOnline = this.#state === 'online';
        if (!this.#enter('waiting')) return;
        this.#lose(plainCause(error), wasOnline);
        await this.#pause(this.#retryDelay);
        this.#retryDelay = Math.min(LONGEST_RETRY, this.#retryDelay * 2);
      }
    }
  }

  /** False once the driver has been stopped, which no state follows. */
  #enter(state: State): boolean {
    if (this.#state !== 'stopped') this.#state = state;
    return this.#state === state;
  }

  #lose(cause: string, wasOnline: boolean): void {
    const { host, port } = this.#settings;
    if (cause !== this.#lastFault)
      this.#listener.notice(`no contact with ${host}:${port}: ${cause}. Trying again.`);
    this.#lastFault = cause;
    this.#listener.state('lost', cause);
    this.#silentUnits.clear();
    this.#writes.refuseAll(cause);
    this.#plan.lose(wasOnline ? Quality.communicationFailure : Quality.notConnected);
  }

  async #serve(link: ModbusLink): Promise<never> {
    for (;;) {
      const due = performance.now() + this.#settings.poll;
      const plan = this.#plan;
      await this.#poll(link, plan);
      // A write cuts the pause short, so its effect is read back at once.
      if (!link.fault && this.#writes.isEmpty && plan === this.#plan)
        await this.#pause(due - performance.now());
      await this.#writes.sendAll(link);
      if (link.fault) throw link.fault;
    }
  }

  async #poll(link: ModbusLink, plan: PollPlan): Promise<void> {
    let index = 0;
    for (let block = plan.blocks[0]; block && plan === this.#plan; block = plan.blocks[index]) {
      await this.#writes.sendAll(link);
      const isResting = !plan.isDue(block) || performance.now() < (this.#silentUnits.get(block.unitId) ?? 0);
      const wasSplit = !isResting && (await this.#read(link, plan, block));
      if (!wasSplit) index++;
    }
  }

  /** Returns whether the block was split. An answer for a plan that has been replaced is dropped. */
  async #read(link: ModbusLink, plan: PollPlan, block: Block): Promise<boolean> {
    try {
      const bytes = await link.read(block);
      this.#heardFrom(block.unitId);
      if (plan === this.#plan) plan.answered(block, bytes);
      return false;
    } catch (error) {
      if (error instanceof DeviceException) {
        this.#heardFrom(block.unitId);
        return plan === this.#plan && plan.refused(block, error);
      }
      if (!(error instanceof NoAnswer)) throw error;
      const wasSilent = this.#silentUnits.has(block.unitId);
      this.#silentUnits.set(block.unitId, performance.now() + SILENT_UNIT_REST);
      if (plan.blocks.every(({ unitId }) => this.#silentUnits.has(unitId))) throw error;
      if (!wasSilent) this.#listener.notice(`unit ${block.unitId}: ${error.message}`);
      this.#plan.lose(Quality.communicationFailure, block.unitId);
      return false;
    }
  }

  #heardFrom(unitId: number): void {
    this.#silentUnits.delete(unitId);
    if (this.#state !== 'connecting') return;
    this.#enter('online');
    this.#listener.state('online');
    this.#retryDelay = FIRST_RETRY;
    if (this.#lastFault !== undefined) this.#listener.notice('the device answers again.');
    this.#lastFault = undefined;
  }

  #pause(duration: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.max(0, duration));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
