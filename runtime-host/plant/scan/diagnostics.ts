import { Quality } from '../../../shared/model/quality.ts';
import type { Sample, Scalar } from '../../../shared/model/sample.ts';
import { joinPath, SERVICE } from '../../../shared/model/tag-path.ts';
import type { Clock } from '../../base/clock.ts';
import { CONNECTION_STATES, type ConnectionState } from '../../drivers/driver.ts';
import type { HostTagName } from '../model/service-tags.ts';
import type { Tag } from '../model/tag.ts';

const TIME_PERIOD = 1000;

/** A connection's requests. The times are of those since they were last told. */
interface Traffic {
  requests: number;
  failures: number;
  timed: number;
  time: number;
  isTold: boolean;
}

/** Gives the host's own tags their values. */
export class Diagnostics {
  readonly #clock: Clock;
  readonly #accept: (path: string, sample: Sample) => void;
  readonly #counts = { 'Scan.Overruns': 0, 'Logic.Failures': 0 };
  readonly #traffic = new Map<string, Traffic>();
  #startedAt: number | undefined;
  #longest = 0;
  #toldAt = -Infinity;

  constructor(clock: Clock, accept: (path: string, sample: Sample) => void) {
    this.#clock = clock;
    this.#accept = accept;
  }

  /** The values that they start with. */
  static firstValueOf({ dataType }: Tag): Scalar {
    return dataType === 'string' ? '' : dataType === 'bool' ? false : 0;
  }

  set(name: HostTagName, value: Scalar): void {
    this.#set(name, value);
  }

  connection(name: string, state: ConnectionState, fault = ''): void {
    const values = {
      // The cause comes first, so that it is there for whatever the state sets off.
      Fault: fault,
      ...(fault !== '' && { LastError: fault }),
      State: CONNECTION_STATES.indexOf(state),
      Online: state === 'online',
    };
    for (const [member, value] of Object.entries(values))
      this.#set(joinPath('Connections', name, member), value);
  }

  silent(name: string, devices: readonly string[]): void {
    this.#set(joinPath('Connections', name, 'Silent'), devices.join(', '));
  }

  request(name: string, duration: number | undefined, fault?: string): void {
    const traffic = this.#traffic.get(name) ?? { requests: 0, failures: 0, timed: 0, time: 0, isTold: false };
    this.#traffic.set(name, traffic);
    traffic.isTold = false;
    traffic.requests++;
    traffic.timed += Number(duration !== undefined);
    traffic.time += duration ?? 0;
    if (fault === undefined) return;
    traffic.failures++;
    this.#set(joinPath('Connections', name, 'LastError'), fault);
  }

  failure(text: string): void {
    this.set('Logic.Failures', ++this.#counts['Logic.Failures']);
    this.set('Logic.LastFailure', text);
  }

  /** A scan that starts a whole period late has missed its turn, whatever kept it. */
  scanStarted(period: number): void {
    const now = this.#clock.steady();
    if (now - (this.#startedAt ?? now) >= 2 * period) this.#overrun();
    this.#startedAt = now;
  }

  /** The time is told once a second, so that an idle plant stays idle. */
  scanEnded(period: number, isComplete: boolean): void {
    const now = this.#clock.steady();
    const time = now - (this.#startedAt ?? now);
    if (!isComplete || (time > period && time < 2 * period)) this.#overrun();
    this.#longest = Math.max(this.#longest, time);
    if (now - this.#toldAt < TIME_PERIOD) return;
    this.set('Scan.Time', Math.round(this.#longest * 10) / 10);
    [this.#longest, this.#toldAt] = [0, now];
    for (const [name, traffic] of this.#traffic) if (!traffic.isTold) this.#tell(name, traffic);
  }

  #tell(name: string, traffic: Traffic): void {
    const { requests, failures, timed, time } = traffic;
    this.#set(joinPath('Connections', name, 'Requests'), requests);
    this.#set(joinPath('Connections', name, 'Failures'), failures);
    if (timed > 0)
      this.#set(joinPath('Connections', name, 'AnswerTime'), Math.round((time / timed) * 10) / 10);
    Object.assign(traffic, { timed: 0, time: 0, isTold: true });
  }

  #overrun(): void {
    this.set('Scan.Overruns', ++this.#counts['Scan.Overruns']);
  }

  #set(name: string, value: Scalar): void {
    this.#accept(joinPath(SERVICE, name), { value, quality: Quality.good, time: this.#clock.now() });
  }
}
