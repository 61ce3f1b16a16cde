import type { CompiledProcedure } from '../../../shared/grammar/procedures/compile-procedure.ts';
import type { ProcedureSettings } from '../../../shared/model/project-schema.ts';
import type { Tag } from './tag.ts';
import type { CronSchedule } from './cron.ts';

/** What a routine carries from one run to the next, and across an edit that leaves it as it is. */
export interface RoutineState {
  /** By the steady clock. */
  lastRun?: number;
  /** After an overrun, it waits for this long, until this time. */
  rest?: { readonly length: number; readonly until: number };
}

/** One procedure of one tag. */
export interface Routine {
  /** That of the tag whose code it is. */
  readonly path: string;
  /** Its place among that tag's procedures, from 1. */
  readonly number: number;
  readonly settings: ProcedureSettings;
  readonly procedure: CompiledProcedure<Tag>;
  readonly calendar: CronSchedule | undefined;
  /** The tag whose changes trigger it: the target, if its own tag is a link. */
  readonly watched: Tag;
  /** In the order of the procedure's `tagPaths`. */
  readonly tags: readonly Tag[];
  history: RoutineState;
}

/** How a message names a place in a routine. */
export function placeIn({ path, number, procedure }: Routine, offset?: number): string {
  const line = offset === undefined ? '' : `, line ${procedure.source.slice(0, offset).split('\n').length}`;
  return `${path}, procedure ${number}${line}`;
}
