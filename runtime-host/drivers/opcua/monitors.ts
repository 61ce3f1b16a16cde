import {
  AttributeIds,
  ClientMonitoredItemGroup,
  type ClientSession,
  type ClientSubscription,
  DataType,
  type DataValue,
  type NodeId,
  type StatusCode,
  StatusCodes,
  TimestampsToReturn,
} from 'node-opcua';
import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { DevicePoint, DriverListener } from '../driver.ts';
import { valueForTag } from '../foreign-values.ts';
import { within } from '../lifeline.ts';
import type { NamespaceTable } from './namespaces.ts';
import { qualityOf } from './statuses.ts';
import { scalarOf } from './variants.ts';

/** Changes that come faster than they are published wait in the server. */
const QUEUE_SIZE = 32;
const KEEP_ALIVE_TIME = 1000;

export interface Watching {
  readonly session: ClientSession;
  readonly namespaces: NamespaceTable;
  readonly listener: DriverListener;
  readonly poll: number;
  readonly timeout: number;
  /** The most items in one request. It shrinks if the server refuses so many. */
  batch: number;
}

interface Item {
  readonly point: DevicePoint<NodeAddress>;
  readonly nodeId: NodeId;
}

/** The subscriptions for one set of points. There are as many as the server's limits make it take. */
export class Monitors {
  /** The points that the server would not monitor. They may be there after its next download. */
  refused: DevicePoint<NodeAddress>[] = [];
  readonly #watching: Watching;
  /** When each last brought data or a sign of life. */
  readonly #heard = new Map<ClientSubscription, number>();
  readonly #reported = new Set<string>();
  #current: ClientSubscription | undefined;
  #isMuted = false;

  constructor(watching: Watching) {
    this.#watching = watching;
  }

  /** A server can answer every request while its subscriptions have stopped. */
  get hasStalled(): boolean {
    const now = performance.now();
    return [...this.#heard].some(
      ([{ publishingInterval, maxKeepAliveCount }, at]) =>
        now - at > publishingInterval * (maxKeepAliveCount + 1) + this.#watching.timeout,
    );
  }

  async add(points: readonly DevicePoint<NodeAddress>[]): Promise<void> {
    const { namespaces, poll } = this.#watching;
    const byRate = new Map<number, Item[]>();
    for (const point of points) {
      const nodeId = namespaces.resolve(point.address.node);
      const rate = point.period ?? poll;
      if (!nodeId) this.#refuse(point, 'the server has no such namespace');
      else if (!byRate.get(rate)?.push({ point, nodeId })) byRate.set(rate, [{ point, nodeId }]);
    }
    for (const [rate, items] of byRate)
      while (items.length > 0)
        items.unshift(...(await this.#monitor(items.splice(0, this.#watching.batch), rate)));
  }

  /** From now on, no value is passed on. */
  mute(): void {
    this.#isMuted = true;
  }

  async close(): Promise<void> {
    this.mute();
    await Promise.all(Array.from(this.#heard.keys(), (subscription) => subscription.terminate()));
  }

  /** Returns the items to try again. */
  async #monitor(items: readonly Item[], rate: number): Promise<readonly Item[]> {
    const watching = this.#watching;
    const isFresh = !this.#current;
    const subscription = (this.#current ??= await this.#subscribe());
    const nodes = items.map(({ nodeId }) => ({ nodeId, attributeId: AttributeIds.Value }));
    const group = ClientMonitoredItemGroup.create(
      subscription,
      nodes,
      { samplingInterval: rate, queueSize: QUEUE_SIZE, discardOldest: true },
      TimestampsToReturn.Both,
    );
    group.on('changed', (_item, value, index) => this.#take(items[index]?.point, value));
    const fault = await within(
      watching.timeout,
      new Promise<unknown>((done) =>
        group
          .on('initialized', () => done(undefined))
          .on('terminated', (error) => done(error))
          .on('err', done),
      ),
    );
    if (fault !== undefined) {
      const message = fault instanceof Error ? fault.message : JSON.stringify(fault);
      if (!/TooManyOperations|RequestTooLarge/.test(message) || items.length === 1) throw new Error(message);
      watching.batch = Math.ceil(items.length / 2);
      return items;
    }
    const statusAt = (index: number): StatusCode =>
      group.monitoredItems[index]?.statusCode ?? StatusCodes.Bad;
    const overflow = new Set(
      items.filter((_item, index) => statusAt(index).equals(StatusCodes.BadTooManyMonitoredItems)),
    );
    const mayMove = overflow.size > 0 && !(isFresh && overflow.size === items.length);
    for (const [index, item] of items.entries())
      if (statusAt(index).isBad() && !(mayMove && overflow.has(item)))
        this.#refuse(item.point, statusAt(index).description);
    if (mayMove) this.#current = undefined;
    return mayMove ? [...overflow] : [];
  }

  async #subscribe(): Promise<ClientSubscription> {
    const { session, poll, timeout } = this.#watching;
    const keepAlive = Math.ceil(KEEP_ALIVE_TIME / poll);
    const subscription = await within(
      timeout,
      session.createSubscription2({
        requestedPublishingInterval: poll,
        requestedMaxKeepAliveCount: keepAlive,
        requestedLifetimeCount: 3 * keepAlive + Math.ceil((2 * timeout) / poll),
        maxNotificationsPerPublish: 0,
        publishingEnabled: true,
      }),
    );
    const hear = (): unknown => this.#heard.set(subscription, performance.now());
    hear();
    subscription
      .on('keepalive', hear)
      .on('received_notifications', hear)
      .on('error', () => undefined);
    return subscription;
  }

  #refuse(point: DevicePoint<NodeAddress>, cause: string): void {
    this.refused.push(point);
    this.#complain(point, cause);
  }

  #complain({ id, path, address }: DevicePoint<NodeAddress>, cause: string): void {
    const { listener } = this.#watching;
    // One wrong prefix spoils thousands of tags, and a few lines say as much.
    if (!this.#reported.has(path) && this.#reported.size < 10)
      listener.notice(`${path}, ${address.node}: ${cause}`);
    this.#reported.add(path);
    listener.sample(id, null, Quality.configurationError);
  }

  #take(
    point: DevicePoint<NodeAddress> | undefined,
    { value: variant, statusCode, sourceTimestamp, serverTimestamp }: DataValue,
  ): void {
    if (!point || this.#isMuted) return;
    const quality = qualityOf(statusCode);
    const hasValue = !statusCode.isBad() && variant.dataType !== DataType.Null;
    const value = hasValue ? valueForTag(point.dataType, scalarOf(variant)) : null;
    if (value === undefined) this.#complain(point, `its value is no single ${point.dataType}`);
    else
      this.#watching.listener.sample(
        point.id,
        value,
        value === null && isGood(quality) ? Quality.neverRead : quality,
        (sourceTimestamp ?? serverTimestamp)?.getTime(),
      );
  }
}
