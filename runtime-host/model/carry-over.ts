import { movedPath, type Moves } from '../../shared/model/moves.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { NO_MARKS } from '../../shared/model/tag.ts';
import { judge } from './conditioning.ts';
import type { Model } from './model.ts';
import type { Source, Tag } from './tag.ts';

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
 * as they were. Returns the tags that start afresh.
 */
export function carryOver(before: Model, model: Model, now: number, moves: Moves): Tag[] {
  const origins = new Map(Array.from(moves, ([from, to]) => [to, from]));
  const fresh: Tag[] = [];
  for (const tag of model.tags.values()) {
    const { source, rules, description } = tag;
    if (!source) continue;
    const old = before.tags.get(movedPath(tag.path, origins));
    const hasSameType = old?.source !== undefined && old.description.dataType === description.dataType;
    if (hasSameType && signatureOf(old.source) === signatureOf(source)) {
      const state = old.unforced ?? old.state;
      const hasSameRules = old.rules === rules || JSON.stringify(old.rules) === JSON.stringify(rules);
      if (hasSameRules) tag.past = old.past;
      else if (JSON.stringify(old.rules.limits) === JSON.stringify(rules.limits))
        tag.past = { interval: old.past?.interval };
      // A value that only the old limits made bad is judged by the new ones.
      const wasInvalidated = (old.past?.interval ?? 0) >= 5 && state.quality === Quality.overflow;
      tag.state = hasSameRules
        ? state
        : judge(tag, wasInvalidated ? { ...state, quality: Quality.good } : state);
      if (tag.tracksDelta && isGood(state.quality) && typeof state.value === 'number')
        (tag.past ??= {}).lastGood ??= state.value;
    } else {
      if (source.kind === 'memory' && source.initial !== undefined)
        tag.state = judge(tag, { value: source.initial, quality: Quality.good, time: now });
      fresh.push(tag);
    }
    if (hasSameType && old.unforced) [tag.unforced, tag.state] = [tag.state, old.state];
    // The new model's alarms mark it afresh.
    if (old?.marks) tag.state = { ...tag.state, ...(tag.marks = NO_MARKS) };
  }
  return fresh;
}
