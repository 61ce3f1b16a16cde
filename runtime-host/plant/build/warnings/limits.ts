import { alarmLimitsOf, LIMIT_KEYS, type LimitSettings } from '../../../../shared/model/alarm-limits.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { Alarm } from '../../model/alarm.ts';
import type { Findings } from './findings.ts';
import { reachOf } from './storage.ts';

/** Warns of limits that no value can pass, and of a hysteresis that has no limit to work on. */
export function checkLimits(node: LayoutNode, limits: LimitSettings, findings: Findings): void {
  if (limits.hysteresis)
    findings.usage(
      node,
      ['limits', 'hysteresis'],
      LIMIT_KEYS.every((name) => limits[name] === undefined) &&
        ((path) => `${path} has no limit for "hysteresis" to work on; add one, such as "highAlarm"`),
    );
  const [least, most] = reachOf(node);
  for (const name of LIMIT_KEYS) {
    const limit = limits[name];
    if (limit === undefined) continue;
    const isHigh = name.startsWith('high');
    findings.usage(
      node,
      ['limits', name],
      (isHigh ? limit >= most : limit <= least) &&
        ((path) =>
          `${path} is never ${isHigh ? `above ${most}` : `below ${least}`}, so it never passes a ${name} of ${limit}; give a limit within its range, in its scaled units`),
    );
  }
}

/** Whether the tag's own settings leave its limits with no alarm. A masked alarm says that none is wanted. */
export function lacksLimitAlarm({
  settings: { limits, alarms = {} },
}: Pick<LayoutNode, 'settings'>): boolean {
  return !Object.values(alarms).some(({ kind }) => kind === 'limits') && alarmLimitsOf(limits).length > 0;
}

/** A summary with no condition of its own reads the tag too, but only to pass on the alarms that the tag has. */
function watchesValue({ settings: { kind, when }, watchesFor }: Alarm): boolean {
  return kind === 'limits' || (when !== undefined && !(watchesFor && when === 'me.alarm'));
}

/** To be called once the alarms are linked, for a tag that `lacksLimitAlarm`. */
export function checkLimitsAreWatched(node: LayoutNode, readers: readonly Alarm[], findings: Findings): void {
  if (readers.some(watchesValue)) return;
  const { limits, alarms } = node.settings;
  const names = alarmLimitsOf(limits);
  // An alarm beside the most general limits serves all the instances that override them.
  const layer = node.expansion.layers.find(({ definition }) =>
    names.some((name) => definition.limits?.[name] !== undefined),
  );
  if (!layer) return;
  const name = alarms?.limits ? 'pastLimit' : 'limits';
  const addition = layer.definition.alarms
    ? `"${name}: { kind: limits }" to its "alarms"`
    : `"alarms: { ${name}: { kind: limits } }" beside them`;
  findings.mistakeIn(
    layer,
    node,
    ['limits'],
    (path) =>
      `the limits of ${path} raise no alarm; add ${addition}. If they are only for colouring, give that alarm "masked: true"`,
  );
}
