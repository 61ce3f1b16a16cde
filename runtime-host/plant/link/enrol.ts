import type { Alarm } from '../model/alarm.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { Tally } from '../model/tally.ts';

function tallyOf(model: Model, tag: Tag): Tally {
  const known = model.tallies.get(tag);
  if (known) return known;
  const holder = tag === model.tags.root ? undefined : model.tags.get(tag.holder.path);
  const tally = new Tally(tag, holder && tallyOf(model, holder));
  model.tallies.set(tag, tally);
  return tally;
}

/** Makes an alarm known to the model, to the tags that it reads, and to the objects around it. */
export function enrol(model: Model, alarm: Alarm): void {
  model.alarms.push(alarm);
  model.hasAttentionAlarms ||= alarm.settings.kind === 'attention';
  for (const input of alarm.condition.reads)
    if (model.readingAlarms.get(input)?.at(-1) !== alarm) model.readingAlarms.add(input, alarm);
  for (let tally: Tally | undefined = tallyOf(model, alarm.tag); tally; tally = tally.parent)
    tally.alarms.push(alarm);
}
