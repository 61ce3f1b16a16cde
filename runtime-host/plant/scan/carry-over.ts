import { isEqual } from '../../../shared/model/is-equal.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Clock } from '../../base/clock.ts';
import type { Model } from '../model/model.ts';
import { outputOf } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';
import { judge } from '../values/conditioning.ts';
import type { RemovedTags, TagMemory } from './removed-tags.ts';
import type { RenewedTags } from './renew-tags.ts';

/**
 * Gives each tag that an edit has touched its first state. One whose type and source are as they were keeps its own.
 * Any other gets the state that it had before an earlier edit dropped it, or else starts afresh. Returns those that do.
 */
export function carryOver(
  { changed, origins, dropped }: RenewedTags,
  clock: Clock,
  removed: RemovedTags,
): Tag[] {
  const now = clock.now();
  const fresh: Tag[] = [];
  removed.forgetOld(clock.steady());
  changed.forEach((tag, index) => {
    const old = origins[index];
    if (old?.id === tag.id) {
      if (!isEqual(old.rules, tag.rules)) inherit(tag, memoryOf(old), false);
      return;
    }
    const { source } = tag;
    const returned = removed.isEmpty ? undefined : removed.take(outputOf(tag));
    // A tag that has had another value meanwhile was edited on purpose.
    const memory = returned && (old?.state.value ?? null) === null ? returned : undefined;
    if (memory) inherit(tag, memory, source?.kind === 'device');
    else {
      if (source?.kind === 'memory' && source.initial !== undefined)
        tag.state = judge(tag, { value: source.initial, quality: Quality.good, time: now });
      fresh.push(tag);
    }
    const forced = old?.unforced && old.dataType === tag.dataType ? old : memory;
    if (forced?.unforced) {
      tag.unforced = tag.state;
      tag.state = forced.state;
    }
  });
  for (const tag of dropped) {
    if (isWorthKeeping(tag)) removed.keep(outputOf(tag), memoryOf(tag), clock.steady());
    tag.holder.states.remove(tag.id);
  }
  return fresh;
}

function memoryOf({ state, unforced, past, rules }: Tag): TagMemory {
  return { state, unforced, past, rules };
}

/** Whether a tag has anything that could not be read or worked out again. A pulse ends when its tag goes. */
function isWorthKeeping(tag: Tag): boolean {
  const { source, past } = tag;
  if (source?.kind === 'memory') {
    const { value } = tag.state;
    if (value !== null && value !== source.initial) return tag.rules.pulse === undefined;
  }
  return tag.unforced !== undefined || past?.counter !== undefined || Boolean(past?.interval);
}

/** `wasUnread` is for a device's tag that has been out of the model, so that nobody has read it meanwhile. */
function inherit(tag: Tag, old: TagMemory, wasUnread: boolean): void {
  const { rules } = tag;
  const last = old.unforced ?? old.state;
  const state = wasUnread ? { ...last, quality: Quality.lastKnown } : last;
  const hasSameRules = isEqual(old.rules, rules);
  const hasSameLimits = isEqual(old.rules.limits, rules.limits);
  if (old.past)
    tag.past = hasSameRules
      ? old.past
      : { interval: hasSameLimits ? old.past.interval : undefined, counter: old.past.counter };
  // A value that only the old limits made bad is judged by the new ones.
  const wasInvalidated = (old.past?.interval ?? 0) >= 5 && state.quality === Quality.overflow;
  const next = hasSameRules
    ? state
    : judge(tag, wasInvalidated ? { ...state, quality: Quality.good } : state);
  if (tag.unforced) tag.unforced = next;
  else tag.state = next;
}

/** Marks on the tags what the logic of a new model wants to know of them, in place of what the old one's did. */
export function carryTracking(before: Model, model: Model): void {
  for (const tag of before.deltasRead) tag.tracksDelta = false;
  for (const tag of before.samplesAwaited) tag.tracksSamples = false;
  for (const tag of model.deltasRead) tag.tracksDelta = true;
  for (const tag of model.samplesAwaited) tag.tracksSamples = true;
}

/** A `delta` that logic has just begun to read counts from the value that the tag has now. */
export function startDeltas({ deltasRead }: Model): void {
  for (const tag of deltasRead) {
    const { value, quality } = tag.unforced ?? tag.state;
    if (isGood(quality) && typeof value === 'number') (tag.past ??= {}).lastGood ??= value;
  }
}
