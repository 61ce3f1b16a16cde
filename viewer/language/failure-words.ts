import { msg, str } from '@lit/localize';
import type { Refused } from '../../shared/bindings/intents.ts';
import type { RefusalKind } from '../../shared/model/orders.ts';
import { NavigationRefused } from '../../shared/navigation/navigate.ts';
import { ApiError, sentenceOf } from '../link/api.ts';
import { AnswerLost, OrderRefused } from '../link/feed.ts';

export function wordsOfRefusal({ cause, subject }: Refused): string {
  switch (cause) {
    case 'bad-condition':
      return msg('Its condition rests on a bad value.');
    case 'bad-value':
      return msg(str`The value to send to ${subject} is not known.`);
    case 'unknown-path':
      return msg(str`The path ${subject} leads nowhere.`);
    case 'mistake':
      return msg(str`The screen has a mistake here: ${subject}.`);
  }
}

function wordsOfCause(cause: RefusalKind): string {
  switch (cause) {
    case 'unknown-tag':
      return msg('There is no such tag.');
    case 'not-allowed':
      return msg('This is not allowed.');
    case 'bad-value':
      return msg('The value is not accepted.');
    case 'device-lost':
      return msg('The device is not answering.');
    case 'unconfirmed':
      return msg('The device did not confirm the command; check its state.');
    case 'device-refused':
      return msg('The device refused the command.');
  }
}

function wordsOfNavigation({ reason, subject }: NavigationRefused): string {
  switch (reason) {
    case 'no-frame':
      return msg(str`No frame "${subject}" is on display.`);
    case 'contains-itself':
      return msg(str`The screen "${subject}" would contain itself.`);
    case 'endless':
      return msg(str`The button sets of "${subject}" open screens without end.`);
  }
}

/** Why something failed, for the operator. */
export function wordsOfFailure(error: unknown): string {
  if (error instanceof NavigationRefused) return wordsOfNavigation(error);
  if (error instanceof ApiError && error.status === 0) return msg('The host cannot be reached.');
  if (error instanceof ApiError && error.status === 429 && document.documentElement.lang !== 'en')
    return `${msg('Too many wrong passwords; wait a little.')} (${error.message})`;
  // The host speaks English. In another language its words follow the cause, as the detail for an engineer.
  if (error instanceof OrderRefused && error.kind && document.documentElement.lang !== 'en')
    return `${wordsOfCause(error.kind)} (${error.message})`;
  return sentenceOf(error);
}

export function wordsOfRecentOnly(): string {
  return msg('The database is away, so only recent data shows.');
}

/** A command that got no answer may have been carried out, and must not be called failed. */
export function titleOfFailure(error: unknown): string {
  const isUnknown =
    error instanceof AnswerLost || (error instanceof OrderRefused && error.kind === 'unconfirmed');
  return isUnknown ? msg('The result is unknown') : msg('The command failed');
}
