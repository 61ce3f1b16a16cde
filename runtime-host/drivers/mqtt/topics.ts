import type { TopicAddress } from '../../../shared/drivers/mqtt/address.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DevicePoint, DriverListener } from '../driver.ts';
import { Payload } from './payloads.ts';

interface Heard {
  readonly value: Scalar | null;
  readonly quality: number;
  readonly at: number;
}

const keyOf = ({ dataType, address: { topic, field } }: DevicePoint<TopicAddress>): string =>
  JSON.stringify([topic, field, dataType]);

/** The points of each topic, and what each has last heard. */
export class Topics {
  readonly #listener: DriverListener;
  readonly #usualSilence: number | undefined;
  #points = new Map<string, DevicePoint<TopicAddress>[]>();
  #heard = new Map<DevicePoint<TopicAddress>, Heard>();

  constructor(listener: DriverListener, usualSilence: number | undefined) {
    this.#listener = listener;
    this.#usualSilence = usualSilence;
  }

  get names(): string[] {
    return [...this.#points.keys()];
  }

  /** A topic may not speak again for hours, so a point takes over what was heard at its address. Returns the topics of those that find nothing. */
  setPoints(points: readonly DevicePoint<TopicAddress>[]): string[] {
    this.review();
    const known = new Map(Array.from(this.#heard, ([point, heard]) => [keyOf(point), heard]));
    [this.#points, this.#heard] = [
      new Map<string, DevicePoint<TopicAddress>[]>(),
      new Map<DevicePoint<TopicAddress>, Heard>(),
    ];
    for (const point of points) {
      if (!this.#points.get(point.address.topic)?.push(point)) this.#points.set(point.address.topic, [point]);
      const heard = known.get(keyOf(point));
      if (heard) this.#report(point, heard, true);
    }
    return [
      ...new Set(points.filter((point) => !this.#heard.has(point)).map(({ address }) => address.topic)),
    ];
  }

  receive(topic: string, bytes: Buffer, isRetained: boolean): void {
    const payload = new Payload(bytes);
    const at = performance.now();
    for (const point of this.#points.get(topic) ?? []) {
      const read = payload.valueFor(point);
      const last = this.#heard.get(point);
      // The broker repeats what it has kept at each subscription, and that may be older than what has come since.
      const isStale = isRetained && (point.address.isCommand || last !== undefined);
      if (isStale || (read === 'absent' && last)) continue;
      const value = read === 'absent' ? undefined : read.value;
      if (value === undefined && last?.quality !== Quality.configurationError)
        this.#listener.notice(
          `${point.path}: the message on ${topic} has no ${point.dataType}${point.address.field === undefined ? '' : ` at "${point.address.field}"`}.`,
        );
      this.#report(
        point,
        {
          value: value ?? null,
          quality: value === undefined ? Quality.configurationError : Quality.good,
          at,
        },
        isRetained,
      );
    }
  }

  /** Marks the points bad whose topics have been silent too long. */
  review(): void {
    const now = performance.now();
    for (const [point, heard] of this.#heard) {
      const silence = point.address.silence ?? this.#usualSilence ?? Infinity;
      if (heard.quality === Quality.good && now - heard.at > silence)
        this.#report(point, { ...heard, value: null, quality: Quality.lastKnown });
    }
  }

  /** Marks one topic's points bad, or all of them. */
  lose(quality: number, topic?: string): void {
    for (const point of topic === undefined
      ? [...this.#points.values()].flat()
      : (this.#points.get(topic) ?? [])) {
      this.#heard.delete(point);
      this.#listener.sample(point.id, null, quality);
    }
  }

  #report(point: DevicePoint<TopicAddress>, heard: Heard, isReplay = false): void {
    this.#heard.set(point, heard);
    this.#listener.sample(point.id, heard.value, heard.quality, undefined, isReplay);
  }
}
