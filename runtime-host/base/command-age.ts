import { SILENCE_LIMIT } from '../../shared/protocol/messages.ts';
import type { Clock } from './clock.ts';
import { Refusal } from './refusal.ts';

/** A command that has waited this long for its turn is no longer the command that the operator gave. */
export const LONGEST_WAIT = 1500;
/** No command leaves the host later than this after it was given: the longest way to the host, and the longest wait. */
export const LONGEST_AGE = SILENCE_LIMIT + LONGEST_WAIT;

/** What is known of a command's way to the host. */
export interface Sender {
  /** The earliest time, by the steady clock, at which the command may have been sent. */
  readonly sentAt: number;
  /** Whether the client has stopped waiting for the answer. */
  readonly hasGivenUp?: () => boolean;
}

/** A stalled network or host delivers old commands when it recovers. By then their senders take them for failed. */
export function tooOld(): Refusal {
  return new Refusal('device-lost', 'the command took too long to reach the host, and was dropped');
}

export function isOld(clock: Clock, { sentAt }: Sender): boolean {
  return clock.steady() - sentAt > SILENCE_LIMIT;
}

/** For a command that has waited in the host. */
export function refuseIfAbandoned(clock: Clock, sender: Sender): void {
  refuseIfOverdue(clock, sender.sentAt + LONGEST_AGE);
  if (sender.hasGivenUp?.())
    throw new Refusal('device-lost', 'its sender had stopped waiting, so the command was not sent');
}

/** The last check before a command leaves. A timer is not enough, since the host may have stood still meanwhile. */
export function refuseIfOverdue(clock: Clock, deadline: number): void {
  if (clock.steady() > deadline)
    throw new Refusal('device-lost', 'the command could not be sent in time, and was dropped');
}
