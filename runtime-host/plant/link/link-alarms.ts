import type { TagSettings } from '../../../shared/model/project-schema.ts';
import type { SummarySettings } from '../../../shared/model/schema/alarms.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { isWithin } from '../../../shared/model/tag-path.ts';
import { TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import { Alarm, type Summary } from '../model/alarm.ts';
import type { Tag } from '../model/tag.ts';
import type { Compiler } from './compiler.ts';
import { bindCondition, checkCondition } from './conditions.ts';
import { enrol } from './enrol.ts';
import { attempt, attemptSteps, type Linking } from './linking.ts';
import { contextOf } from './references.ts';

const SUMMARY = 'summary';

/** This much can be checked of a type's member without an instance. Throws `SettingError`. */
export function checkAlarms({ alarms = {}, summary }: TagSettings, compiler: Compiler): void {
  for (const [name, settings] of Object.entries(alarms)) checkCondition(settings, ['alarms', name], compiler);
  if (summary) checkCondition(summary, [SUMMARY], compiler);
}

/** Matches the tags that have alarms of their own. A check asks this, because it links those of only some instances. */
export function filterOfAlarms(): TemplateFilter {
  return new TemplateFilter(
    ({ settings: { alarms = {}, summary, link } }) =>
      link === undefined && (summary !== undefined || Object.values(alarms).some(({ masked }) => !masked)),
  );
}

/** Makes every alarm and summary, and ties them to the tags that they read. */
export function* linkAlarms(linking: Linking, tags: Iterable<Tag>): Steps {
  const { model, compiler } = linking;
  for (const tag of tags) {
    const { alarms, summary, link } = tag.settings;
    yield;
    // A link's target has the alarms.
    if (link !== undefined) continue;
    for (const [name, settings] of alarms ? Object.entries(alarms) : []) {
      if (settings.masked) continue;
      attempt(linking, tag, () => {
        const key = ['alarms', name] as const;
        if (/^$|\p{Cc}/u.test(name) || (summary && name === SUMMARY))
          throw new SettingError(`"${name}" cannot be the name of an alarm here; choose another`, key);
        const condition = bindCondition(settings, key, { model, compiler, tag, context: contextOf(tag) });
        enrol(model, new Alarm(tag, name, settings, condition));
      });
    }
    if (summary) yield* attemptSteps(linking, tag, linkSummary(linking, tag, summary));
  }
}

function* linkSummary({ model, compiler, types }: Linking, tag: Tag, settings: SummarySettings): Steps {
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
  const message = settings.message ?? tag.template.caption;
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
  const own = tag.path;
  for (const member of yield* types.select(tag, SUMMARY, type, under)) {
    const { path } = member;
    // An object around the summary would be kept in alarm by the summary itself.
    if (isWithin(own, path) || isWithin(path, own)) continue;
    const context = { current: path, self: path };
    const condition = bindCondition(ofWatcher, [SUMMARY], { model, compiler, tag: member, context });
    summary.watchers.push(new Alarm(member, SUMMARY, ofWatcher, condition, summary));
    yield;
  }
  for (const each of [alarm, ...summary.watchers]) {
    enrol(model, each);
    yield;
  }
  model.summaries.set(tag, summary);
}
