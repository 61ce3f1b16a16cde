import { z } from 'zod';
import { recordCutOffCommands } from '../../plant/commands/command-log.ts';
import type { Journal } from './journal.ts';
import { unfinishedKey, unfinishedOf } from '../../plant/model/unfinished.ts';

const RUN = unfinishedKey('run');

/** Journals the start of the host, after what the last run was kept from journalling. */
export function recordStart(
  journal: Journal,
  unfinished: ReadonlyMap<string, string>,
  notice: (text: string) => void,
): void {
  recordCutOffCommands(journal, unfinished);
  for (const [, started] of unfinishedOf(unfinished, 'run', z.string())) {
    const comment = `The host that started at ${started} ended unexpectedly, as in a crash or a power cut`;
    notice(`${comment}.`);
    void journal.record({ kind: 'host', event: 'Unclean stop', comment });
  }
  journal.keepUnfinished(RUN, JSON.stringify(new Date()));
  void journal.record({ kind: 'host', event: 'Host started' });
}

export async function recordStop(journal: Journal): Promise<void> {
  journal.keepUnfinished(RUN, null);
  await journal.record({ kind: 'host', event: 'Host stopped' });
}
