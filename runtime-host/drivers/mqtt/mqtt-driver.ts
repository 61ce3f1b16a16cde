import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { IClientOptions, MqttClient } from 'mqtt';
import type { TopicAddress } from '../../../shared/drivers/mqtt/address.ts';
import type { MqttSettings } from '../../../shared/drivers/mqtt/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { errorCode, plainCause } from '../../base/files/system-errors.ts';
import { Refusal } from '../../base/refusal.ts';
import { cutOff } from '../cut-off.ts';
import {
  changedPoints,
  type DevicePoint,
  type Driver,
  type DriverListener,
  notConnected,
  type PointChange,
  UnconfirmedWrite,
} from '../driver.ts';
import { counted, Lifeline, within } from '../lifeline.ts';
import { openClient } from './open-client.ts';
import { payloadFor } from './payloads.ts';
import { RetainedMessages } from './retained-messages.ts';
import { Topics } from './topics.ts';

const REVIEW_PERIOD = 100;
const TOPICS_A_REQUEST = 100;
/** MQTT 3.1.1, 3.2.2.3, and MQTT 5.0, 3.2.2.2. */
const WRONG_VERSION = [1, 132];
const WRONG_USER = [4, 5, 134, 135];

const reasonCodeOf = (error: unknown): number => Number(Reflect.get(Object(error) as object, 'code'));

function explain(error: unknown): string {
  if (WRONG_USER.includes(reasonCodeOf(error))) return 'the broker refuses the user or the password';
  if (/CERT|SIGNATURE/.test(errorCode(error) ?? ''))
    return `the broker's certificate is not trusted (${plainCause(error)}); name its authority in "ca"`;
  return plainCause(error).replace('Keepalive timeout', 'the broker has stopped answering');
}

/** Each attempt has a new client and a clean session, so that no write is ever kept and sent later. */
export class MqttDriver implements Driver<TopicAddress> {
  readonly #settings: MqttSettings;
  readonly #listener: DriverListener;
  readonly #project: string;
  readonly #life: Lifeline;
  readonly #topics: Topics;
  readonly #retained = new RetainedMessages();
  readonly #clientId: string;
  /** What a broker of version 3.1.1 will send back to us, which is no word from the device. */
  #echoes: string[] = [];
  #points: readonly DevicePoint<TopicAddress>[] = [];
  #version: 4 | 5 = 5;
  #client: MqttClient | undefined;
  #end: ((fault: Error) => void) | undefined;

  /** Files are named from the folder `project`. */
  constructor(settings: MqttSettings, listener: DriverListener, project: string) {
    [this.#settings, this.#listener, this.#project] = [settings, listener, project];
    this.#clientId = settings.clientId ?? `mnemo${randomBytes(8).toString('hex')}`;
    this.#life = new Lifeline(listener, new URL(settings.url).host);
    this.#topics = new Topics(listener, settings.silence);
    void this.#life.run({
      attempt: () => this.#attempt(),
      explain,
      lose: (quality) => this.#topics.lose(quality),
    });
  }

  *changePoints(change: PointChange<TopicAddress>): Steps {
    this.#points = yield* changedPoints(this.#points, change);
    this.refresh();
  }

  refresh(): void {
    const before = this.#topics.names;
    const unheard = this.#topics.setPoints(this.#points);
    const client = this.#client;
    const wanted = new Set(this.#topics.names);
    if (!client?.connected) return;
    const dropped = before.filter((topic) => !wanted.has(topic));
    if (dropped.length > 0) client.unsubscribe(dropped);
    this.#subscribe(client, unheard).catch((error: unknown) => this.#end?.(error as Error));
  }

  /** Resolves once the broker has the message. It is never retained, or a device would act on it again at each start. */
  async write(point: DevicePoint<TopicAddress>, value: Scalar): Promise<void> {
    const client = this.#client;
    this.#life.requireOnline();
    if (!client?.connected) throw notConnected();
    const { writeTopic } = point.address;
    const payload = payloadFor(point, value);
    if (this.#version === 4 && this.#topics.names.includes(writeTopic))
      this.#echoes.push(`${writeTopic}#${payload}`);
    try {
      await counted(
        this.#listener,
        within(this.#settings.timeout, client.publishAsync(writeTopic, payload, { qos: 1, retain: false })),
      );
    } catch (error) {
      if (reasonCodeOf(error) >= 128)
        throw new Refusal('device-refused', `the broker refused it: ${plainCause(error)}`);
      if (client === this.#client) this.#end?.(error as Error);
      throw new UnconfirmedWrite(explain(error));
    }
  }

  stop(): void {
    this.#life.stop();
    this.#end?.(new Error('the connection was closed'));
  }

  async #attempt(): Promise<void> {
    const options = await this.#options();
    if (this.#life.isStopped) return;
    const { client, socket } = openClient(this.#settings.url, options);
    this.#client = client;
    const review = setInterval(() => this.#topics.review(), REVIEW_PERIOD);
    this.#echoes = [];
    const fault = await new Promise<Error>((end) => {
      this.#end = end;
      client.on('error', end).on('close', () => end(new Error('the broker closed the connection')));
      socket.on('error', end);
      client.on('message', (topic, payload, { retain }) => this.#receive(client, topic, payload, retain));
      client.on(
        'connect',
        () => void this.#subscribe(client, this.#topics.names).then(() => this.#life.heard(), end),
      );
    });
    clearInterval(review);
    cutOff(socket);
    client.removeAllListeners('message').end(true);
    if (this.#version === 4 || !WRONG_VERSION.includes(reasonCodeOf(fault))) throw fault;
    this.#version = 4;
    await this.#attempt();
  }

  async #options(): Promise<IClientOptions> {
    const { user, password, ca, certificate, key, timeout } = this.#settings;
    const read = async (file: string | undefined): Promise<Buffer | undefined> =>
      file === undefined
        ? undefined
        : readFile(resolve(this.#project, file)).catch((error: unknown) => {
            throw new Error(`cannot read ${file}: ${plainCause(error)}`);
          });
    return {
      clientId: this.#clientId,
      protocolVersion: this.#version,
      ...(user !== undefined && { username: user, password }),
      ca: await read(ca),
      cert: await read(certificate),
      key: await read(key),
      clean: true,
      reconnectPeriod: 0,
      resubscribe: false,
      connectTimeout: timeout,
      keepalive: Math.ceil(timeout / 1000),
    };
  }

  async #subscribe(client: MqttClient, topics: readonly string[]): Promise<void> {
    for (let first = 0; first < topics.length; first += TOPICS_A_REQUEST) {
      const some = topics.slice(first, first + TOPICS_A_REQUEST);
      // With "no local", a write does not come back as if the device had said it.
      const answer = new Promise<readonly unknown[]>((done, fail) =>
        client.subscribe(
          some,
          { qos: 1, ...(this.#version === 5 && { nl: true }) },
          (error, _granted, packet) =>
            packet ? done(packet.granted) : fail(error ?? new Error('the broker did not answer')),
        ),
      );
      const codes = await within(this.#settings.timeout, answer);
      for (const topic of some.filter((_topic, index) => Number(codes[index]) >= 128)) {
        this.#listener.notice(`the broker does not let us read ${topic}.`);
        this.#topics.lose(Quality.configurationError, topic);
      }
    }
  }

  #receive(client: MqttClient, topic: string, payload: Buffer, isRetained: boolean): void {
    const echo = this.#echoes.length > 0 ? this.#echoes.indexOf(`${topic}#${payload.toString()}`) : -1;
    if (echo !== -1) {
      this.#echoes.splice(echo, 1);
      return;
    }
    this.#listener.request(undefined);
    if (isRetained && this.#retained.isOutdated(topic, payload)) return;
    this.#topics.receive(topic, payload, isRetained);
    if (!isRetained && this.#retained.needsAskingAfter(topic, payload))
      this.#subscribe(client, [topic]).catch(
        (error: unknown) => client === this.#client && this.#end?.(error as Error),
      );
  }
}
