import type { TagSettings } from '../../../shared/model/project-schema.ts';
import type { SummarySettings } from '../../../shared/model/schema/alarms.ts';
import { isWithin } from '../../../shared/model/tag-path.ts';
import type { Compiler } from './compiler.ts';
import type { Model } from '../model/model.ts';
import { contextOf } from './references.ts';
import {
  reporting,
  SettingError,
  type Pending,
  type ReportFault,
} from '../../../shared/model/setting-error.ts';
import type { Tag } from '../model/tag.ts';
import { TypeIndex } from './type-index.ts';
import { Alarm, type Summary } from '../model/alarm.ts';
import { bindCondition, checkCondition } from './conditions.ts';
import { enrol } from '../model/tally.ts';

const SUMMARY = 'summary';

/** This much can be checked of a type's member without an instance. Throws `SettingError`. */
export function checkAlarms({ alarms = {}, summary }: TagSettings, compiler: Compiler): void {
  for (const [name, settings] of Object.entries(alarms)) checkCondition(settings, ['alarms', name], compiler);
  if (summary) checkCondition(summary, [SUMMARY], compiler);
}

/** Makes every alarm and summary, and ties them to the tags that they read. */
export function linkAlarms(
  model: Model,
  pending: readonly Pending[],
  compiler: Compiler,
  report: ReportFault,
): void {
  const index = new TypeIndex(model);
  for (const {
    tag,
    settings: { alarms = {}, summary, link },
    layers,
  } of pending) {
    // A link's target has the alarms.
    if (link !== undefined) continue;
    for (const [name, settings] of Object.entries(alarms)) {
      if (settings.masked) continue;
      reporting(layers, report, () => {
        const key = ['alarms', name] as const;
        if (/^$|\p{Cc}/u.test(name) || (summary && name === SUMMARY))
          throw new SettingError(`"${name}" cannot be the name of an alarm here; choose another`, key);
        const condition = bindCondition(settings, key, { model, compiler, tag, context: contextOf(tag) });
        enrol(model, new Alarm(tag, name, settings, condition));
      });
    }
    if (summary) reporting(layers, report, () => linkSummary(model, tag, summary, index, compiler));
  }
}

function linkSummary(
  model: Model,
  tag: Tag,
  settings: SummarySettings,
  index: TypeIndex,
  compiler: Compiler,
): void {
  const {
    type,
    under,
    kind,
    states,
    onDelay,
    offDelay,
    severity,
    autoReset = false,
    markMembers = false,
  } = settings;
  if (type === undefined)
    throw new SettingError('a summary needs the "type" of the tags that it watches', [SUMMARY]);
  const message = settings.message ?? tag.description.caption;
  // Its watchers raise and clear it.
  const alarm = new Alarm(
    tag,
    SUMMARY,
    { severity, message },
    { level: () => undefined, reads: [], usesClock: false },
  );
  const summary: Summary = { alarm, autoReset, watchers: [], active: 0 };
  const when = settings.when ?? (kind === undefined ? 'me.alarm' : undefined);
  const ofWatcher = { when, kind, states, onDelay, offDelay, severity, acknowledge: markMembers };
  // An object around the summary would be kept in alarm by the summary itself.
  const members = index
    .select(tag, SUMMARY, type, under)
    .filter(({ path }) => !isWithin(tag.path, path) && !isWithin(path, tag.path));
  for (const member of members) {
    const context = { current: member.path, self: member.path };
    const condition = bindCondition(ofWatcher, [SUMMARY], { model, compiler, tag: member, context });
    summary.watchers.push(new Alarm(member, SUMMARY, ofWatcher, condition, summary));
  }
  for (const each of [alarm, ...summary.watchers]) enrol(model, each);
  model.summaries.set(tag, summary);
}
