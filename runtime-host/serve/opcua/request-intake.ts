import { WriteRequest, type DataValue, type OPCUAServer } from 'node-opcua';
import { systemClock } from '../../base/clock.ts';
import { LONGEST_WAIT } from '../../base/command-age.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import { RequestDelays } from './request-delays.ts';

/** The nodes are trusted for this long after the host has last been heard. */
const TRUST_TIME = 1000;

export type RequestMessage = Parameters<OPCUAServer['on_request']>[0];

/** Keeps the server from answering with old values, and from passing old commands on as new. */
export class RequestIntake {
  readonly #stalls: StallWatch;
  readonly #catchUp: () => Promise<void>;
  readonly #delays = new WeakMap<object, RequestDelays>();
  /** For each written value, when its request was sent. The values of one request share an entry. */
  readonly #sent = new WeakMap<DataValue, { at: number }>();
  #heardAt = -Infinity;
  #asking: Promise<void> | undefined;

  /** `catchUp` resolves once the nodes have all that the host knows. */
  constructor(stalls: StallWatch, catchUp: () => Promise<void>) {
    this.#stalls = stalls;
    this.#catchUp = catchUp;
  }

  /** Requests keep their order. While the host stands still, they wait for it. */
  take({ request }: RequestMessage, channel: object, answer: () => void): void {
    const now = systemClock.steady();
    const delays = this.#delays.get(channel) ?? new RequestDelays();
    this.#delays.set(channel, delays);
    const delay = delays.delayOf(request.requestHeader.timestamp?.getTime() ?? 0, now);
    const sent = { at: Math.min(now - delay, this.#stalls.arrivalTime()) };
    if (request instanceof WriteRequest)
      for (const { value } of request.nodesToWrite ?? []) this.#sent.set(value, sent);

    if (!this.#asking && now - this.#heardAt <= TRUST_TIME) answer();
    else void (this.#asking ??= this.#ask(now)).then(answer);
  }

  /** The library writes a request's values one by one. The time that the device takes for one does not age the next. */
  async dated<Result>(value: DataValue, write: (sentAt: number) => Promise<Result>): Promise<Result> {
    const start = systemClock.steady();
    const sent = this.#sent.get(value) ?? { at: start };
    const result = await write(sent.at);
    sent.at += Math.min(LONGEST_WAIT, systemClock.steady() - start);
    return result;
  }

  async #ask(now: number): Promise<void> {
    await this.#catchUp().catch(() => undefined);
    this.#heardAt = now;
    this.#asking = undefined;
  }
}
