import type { Steps } from '../../../shared/model/steps.ts';
import { describeTemplate } from '../../../shared/model/templates/template.ts';
import { pathOfMarks, type TrackSettings, trackSettingsOf } from '../../plant/model/archive-settings.ts';
import type { Rules } from '../../plant/model/behaviour.ts';
import type { Model } from '../../plant/model/model.ts';
import { TagMap } from '../../plant/model/tag-map.ts';
import { captionPath } from '../../plant/model/tag-words.ts';
import type { Tag } from '../../plant/model/tag.ts';
import type { PlannedTag } from '../store/store.ts';

/** Where a tag's value, and the state of its alarms, stand in the plan. */
export interface PlanEntry {
  readonly tag: Tag;
  readonly ofValue: number | undefined;
  readonly ofMarks: number | undefined;
  marks: number;
  time: number;
  /** That of the state that was last taken. */
  revision: number | undefined;
}

/** What is archived of one model. */
export interface ModelPlan {
  readonly tags: readonly PlannedTag[];
  readonly entries: readonly PlanEntry[];
  readonly byTag: TagMap<PlanEntry>;
}

const OF_MARKS = trackSettingsOf({ change: {} });

export function* planArchive(model: Model, zone: string | undefined): Steps<ModelPlan> {
  const tags: PlannedTag[] = [];
  const entries: PlanEntry[] = [];
  const byTag = new TagMap<PlanEntry>();
  const settings = new Map<Rules, TrackSettings>();
  const add = (tag: Tag, isArchived: boolean): void => {
    const { path, rules, template } = tag;
    let ofValue: number | undefined;
    if (isArchived) {
      const own = settings.get(rules) ?? trackSettingsOf(rules.archive, zone, rules.rollover);
      const description = { ...describeTemplate(template, path), caption: captionPath(model, path) };
      settings.set(rules, own);
      ofValue = tags.push({ path, settings: own, description }) - 1;
    }
    const ofMarks = model.tallies.has(tag)
      ? tags.push({ path: pathOfMarks(path), settings: OF_MARKS }) - 1
      : undefined;
    const entry = { tag, ofValue, ofMarks, marks: NaN, time: 0, revision: undefined };
    entries.push(entry);
    byTag.set(tag, entry);
  };
  let count = 0;
  for (const tag of model.hasArchive ? model.tags.values() : []) {
    const isArchived = tag.template.traits.description.isArchived === true && tag.source !== undefined;
    const isPlanned = isArchived || model.tallies.has(tag);
    if (isPlanned) add(tag, isArchived);
    if (isPlanned || count++ % 64 === 0) yield;
  }
  return { tags, entries, byTag };
}
