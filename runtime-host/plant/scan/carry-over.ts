import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import { NO_MARKS } from '../../../shared/model/tag.ts';
import type { Clock } from '../../base/clock.ts';
import { judge } from '../values/conditioning.ts';
import type { Model } from '../model/model.ts';
import type { RemovedTags, TagMemory } from './removed-tags.ts';
import type { Source, Tag } from '../model/tag.ts';

function signatureOf(source: Source | undefined): string {
  if (source?.kind === 'device')
    return JSON.stringify([source.point.connection, source.point.address, source.invert, source.scale]);
  return source?.kind === 'memory' ? JSON.stringify(source) : (source?.kind ?? '');
}

/** The same for two tags, before and after an edit, when a write to either goes to the same place. */
export function outputOf({ path, description, source }: Tag): string {
  return JSON.stringify([path, description.dataType, signatureOf(source)]);
}

/** The tag as a later model has it, unless that has dropped it, renamed it or given it another source. */
export function sameIn(model: Model, tag: Tag): Tag | undefined {
  const later = model.tags.get(tag.path);
  return later && (later === tag || outputOf(later) === outputOf(tag)) ? later : undefined;
}

/**
 * Gives each tag of a new model its first state: that of the tag before it, if its type and its source are
 * as they were, or else the state that it had before an earlier edit dropped it. Returns the tags that start afresh.
 */
export function carryOver(
  before: Model,
  model: Model,
  clock: Clock,
  moves: Moves,
  removed: RemovedTags,
): Tag[] {
  const origins = new Map(Array.from(moves, ([from, to]) => [to, from]));
  const now = clock.now();
  const fresh: Tag[] = [];
  const dropped = new Set([...before.tags.values()].filter(isWorthKeeping));
  removed.forgetOld(clock.steady());
  for (const tag of model.tags.values()) {
    const { source, description } = tag;
    if (!source) continue;
    const old = before.tags.get(movedPath(tag.path, origins));
    const hasSameType = old?.source !== undefined && old.description.dataType === description.dataType;
    const isSame = hasSameType && signatureOf(old.source) === signatureOf(source);
    // A tag that has had another value meanwhile was edited on purpose.
    const returned = isSame || removed.isEmpty ? undefined : removed.take(outputOf(tag));
    const memory = isSame ? old : (old?.state.value ?? null) === null ? returned : undefined;
    if (isSame) dropped.delete(old);

    if (memory) inherit(tag, memory, !isSame && source.kind === 'device');
    else {
      if (source.kind === 'memory' && source.initial !== undefined)
        tag.state = judge(tag, { value: source.initial, quality: Quality.good, time: now });
      fresh.push(tag);
    }
    const forced = hasSameType && old.unforced ? old : memory;
    if (forced?.unforced) {
      tag.unforced = tag.state;
      tag.state = forced.state;
    }
    // The new model's alarms mark it afresh.
    if (old?.marks ?? memory?.state.alarm !== undefined)
      tag.state = { ...tag.state, ...(tag.marks = NO_MARKS) };
  }
  for (const tag of dropped) removed.keep(outputOf(tag), tag, clock.steady());
  return fresh;
}

/** Whether a tag has anything that could not be read or worked out again. A pulse ends when its tag goes. */
function isWorthKeeping({ source, state, unforced, past, rules }: Tag): boolean {
  if (source?.kind === 'memory' && state.value !== null && state.value !== source.initial)
    return rules.pulse === undefined;
  return unforced !== undefined || past?.counter !== undefined || Boolean(past?.interval);
}

/** `wasUnread` is for a device's tag that has been out of the model, so that nobody has read it meanwhile. */
function inherit(tag: Tag, old: TagMemory, wasUnread: boolean): void {
  const { rules } = tag;
  const last = old.unforced ?? old.state;
  const state = wasUnread ? { ...last, quality: Quality.lastKnown } : last;
  const hasSameRules = old.rules === rules || JSON.stringify(old.rules) === JSON.stringify(rules);
  tag.past = hasSameRules
    ? old.past
    : {
        interval:
          JSON.stringify(old.rules.limits) === JSON.stringify(rules.limits) ? old.past?.interval : undefined,
        counter: old.past?.counter,
      };
  // A value that only the old limits made bad is judged by the new ones.
  const wasInvalidated = (old.past?.interval ?? 0) >= 5 && state.quality === Quality.overflow;
  tag.state = hasSameRules ? state : judge(tag, wasInvalidated ? { ...state, quality: Quality.good } : state);
  if (tag.tracksDelta && isGood(state.quality) && typeof state.value === 'number')
    (tag.past ??= {}).lastGood ??= state.value;
}
