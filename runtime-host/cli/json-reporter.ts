import { pino, stdTimeFunctions } from 'pino';
import type { RunningHost } from '../serve/host.ts';
import type { Reporter } from '../base/reporter.ts';

/** One JSON object a line, on standard output. */
export function createJsonLog(): { reporter: Reporter; announce: (host: RunningHost) => void } {
  const log = pino({ timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } });
  return {
    reporter: {
      problem: ({ severity, message, file, line, column }) =>
        log[severity === 'error' ? 'error' : 'warn']({ event: 'problem', file, line, column }, '%s', message),
      notice: (text) => log.info({ event: 'notice' }, '%s', text),
      logicFailure: (text) => log.error({ event: 'logic' }, '%s', text),
      failure: (error) => log.error({ event: 'internal', err: error }, 'internal error'),
    },
    announce({ projectName: project, urls, signInLink }) {
      log.info({ event: 'started', project, urls }, 'The host is running.');
      // Logs travel, so the one-time link is not among them.
      if (signInLink)
        log.warn({ event: 'notice' }, 'The project has no users; add one with "mnemo user add".');
    },
  };
}
